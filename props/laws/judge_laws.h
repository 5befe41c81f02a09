/* The work of `ora laws`. It borrows the file and the listener. */
#pragma once

#include "props/laws/identities/law.h"

typedef struct {
    bool merges;        /* those of every resource come first */
    const char *folder; /* if not NULL, each query to the solver is saved there */
    uint64_t seed;
} LawOptions;

/* It is given each finding as soon as that is known, and frees it. */
typedef struct LawListener {
    void (*take)(struct LawListener *listener, LawFinding finding);
} LawListener;

void judge_laws(LawFile *file, const LawOptions *options, LawListener *listener);
