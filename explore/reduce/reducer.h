/* The reductions of a search on the rules. They only choose which steps to take, and which states
 * to count as one; every step is taken by the rules. docs/reductions.md says why each is sound.
 *
 * Each file uses only those before it: normal_terms, trail, safe_steps, thread_cache, run_to_race,
 * branch_calls, races, moves. A Reducer borrows its rules and owns its tables. */
#pragma once

#include "explore/watch/watch.h"

#include "explore/engine.h"
#include "semantics/rules/orchestration.h"

typedef enum {
    KEEP_STATE,   /* only what later steps can observe; a trail leaves out a thread's local steps */
    KEEP_HISTORY, /* every event, with a tidy term */
    KEEP_LITERAL, /* what the rules give, in its own order, less the halted parts */
} Keeping;

/* What is known of a term, whatever surrounds it. */
typedef struct {
    const Term *tidy, *sorted, *calm;
    bool quiet; /* it has no local step */
    bool surveyed, inert;
} TermFacts;

typedef struct {
    Rules *rules;
    Reduction reduction;
    Keeping keeping;
    bool every_thread;       /* of equal threads, move each and not only the first */
    size_t at_once;          /* if not 0, in place of MOST_AT_ONCE */
    const Watch *watch;      /* or NULL */
    bool holds_publications; /* each of the whole program's is a race, so that it can be put in
                                order */
    VEC(TermFacts) facts;
    size_t *fired; /* if not NULL, counts by Rule the uses in the steps taken */
} Reducer;

static inline void reducer_free(Reducer *reducer) { VEC_FREE(&reducer->facts); }

/* Valid until the next call. */
static inline TermFacts *facts_of(Reducer *reducer, const Term *term) {
    while (reducer->facts.count <= term->id)
        VEC_PUSH(&reducer->facts, (TermFacts){0});
    return &reducer->facts.items[term->id];
}

static inline bool reducer_stopped(const Reducer *reducer) {
    return budget_stopped(reducer->rules->program->budget) != STOP_NONE;
}
