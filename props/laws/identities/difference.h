/* Weak bisimilarity on a Behaviour, and what tells its two starts apart. A difference never rests
 * on a state that was not followed. The caller frees it. */
#pragma once

#include "props/laws/identities/behaviour.h"

typedef struct {
    bool found;
    bool ruled_out; /* the starts are equal, and not only as far as was followed */
    size_t side;    /* the one that has the behaviour */
    Ids trace;      /* its actions, or empty if the sides differ only in when they choose */
    Text text;      /* "can do ..." */
} Difference;

Difference find_difference(const Behaviour *behaviour, const Budget *budget);
void difference_free(Difference *difference);

/* The shortest run of actions that only one side has, if a bounded search finds one. */
Difference find_trace(const Behaviour *behaviour, const Budget *budget);
