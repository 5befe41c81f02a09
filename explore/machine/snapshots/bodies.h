/* Runs a transaction's whole body as it begins, in each way that it can go. A BodyRuns owns its
 * lists. */
#pragma once

#include "explore/machine/actors.h"

typedef struct {
    Cast cast;
    TokenList options;
    Ids choices, widths; /* at each race of the present run */
    size_t runs;
    uint64_t read, written; /* by the present run, as masks of resource_bit */
} BodyRuns;

static inline void body_runs_start(BodyRuns *runs) {
    runs->choices.count = runs->widths.count = runs->runs = 0;
}

/* Begins the token's transaction, and takes it to the end of its body or to an Abort. If `may_fuse`
 * it also commits where that loses nothing. False if the body does more than to read and write
 * Refs, Cells and Guards, or is too long. */
bool run_body(BodyRuns *runs, Machine *m, Token *token, bool may_fuse);
/* Whether there is another way to run it, from the same state. */
bool body_runs_next(BodyRuns *runs);
void body_runs_free(BodyRuns *runs);
