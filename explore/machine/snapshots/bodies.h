/* Runs a transaction's body as it begins, in each way that it can go. A BodyRuns owns its lists. */
#pragma once

#include "explore/engine.h"
#include "explore/machine/futures/actors.h"

/* What one run has called, as masks of resource_bit. */
typedef struct {
    uint64_t read, written, acquired, released;
    bool counted; /* it learnt something of a semaphore or a channel that no merge checks */
} Calls;

typedef struct {
    Cast cast;
    TokenList options;
    Ids choices, widths; /* at each race of the present run */
    size_t runs;
    Calls calls;
    Ids consulted; /* the resources from outside that the present run depends on, in order */
} BodyRuns;

static inline void body_runs_start(BodyRuns *runs) {
    runs->choices.count = runs->widths.count = runs->runs = 0;
}

/* Begins the token's transaction, and takes it to the end of its body or to an Abort. Under
 * PREMISE_CLOSED it stops where the body blocks or has a choice. If `may_fuse` it also commits
 * where that loses nothing. Returns the premise, or a lower one if the body does not keep it. */
Premise run_body(BodyRuns *runs, Machine *m, Token *token, Premise premise, bool may_fuse);
/* Whether there is another way to run it, from the same state. */
bool body_runs_next(BodyRuns *runs);
void body_runs_free(BodyRuns *runs);
