/* What can still happen from each state of a space, in a form that is quickly compared. Outcomes
 * are known by their hashes: a collision could hide a difference, but never make one up. A Futures
 * owns its tables, and serves any number of spaces of one engine. */
#pragma once

#include "explore/search/search.h"

/* The sets are numbers in the Futures. */
typedef struct {
    uint32_t outcomes; /* empty if there are infinitely many */
    uint32_t items;    /* all that can be shown */
    uint32_t fates;    /* for each loop that cannot be left, the set of its items */
    bool endless, infinite;
    bool unknown; /* it leads to a state that is not expanded, or has too many outcomes */
} Future;

/* Zeroed but for the outputs, it is empty. */
typedef struct {
    const Outputs *outputs;
    Words sets;
} Futures;

/* By state. The caller frees the list. */
Future *futures_of(Futures *futures, const Space *space);
Future future_of_ending(Futures *futures, Status status);
/* Of showing the output, and then having that future. */
Future future_after(Futures *futures, Output output, Future next);
Future future_either(Futures *futures, Future a, Future b);
/* Whether both are known, and differ. */
bool futures_differ(Future a, Future b);
void futures_free(Futures *futures);
