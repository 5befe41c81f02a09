/* The truth of queries at the states of a search. An Observer borrows its queries, and owns what it
 * remembers. */
#pragma once

#include "explore/search/space.h"
#include "explore/watch/evaluator.h"

/* Queries that start together. */
typedef struct {
    const Query *queries;
    size_t count; /* up to 64 */
    WordList levels;
} Watched;

typedef struct {
    bool bound;
    uint64_t truths; /* by query */
} Valuation;

/* What is known of a query that has looked at some resources: its truth, or else the next. */
typedef struct {
    enum { PROBE_FALSE, PROBE_TRUE, PROBE_LOOKS } kind;
    Name resource;
} Probing;

typedef struct {
    Program *program;
    Watched watched;
    uint32_t number; /* of its watcher */
    Evaluator evaluator;
    bool refused;   /* an error in a query has been reported */
    bool cut_short; /* by the budget */

    size_t restarts; /* of the space, whose scenes these are */
    VEC(Valuation) valuations;
    Ids by_scene;          /* a valuation, plus one */
    Words paths;           /* a query and the names' values; or a probing and what it saw */
    VEC(Probing) probings; /* by path */
    Ids words;
} Observer;

Observer observer_new(Program *program, Watched watched, uint32_t number);
void observer_free(Observer *observer);
/* Its contents, or STOP if it is not there. */
Value own_watcher(const Observer *observer, const Values *watchers);
/* It means nothing once a query has been refused or cut short. */
Valuation observe_state(Observer *observer, const Space *space, uint32_t state);
