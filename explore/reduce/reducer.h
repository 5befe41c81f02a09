/* The reductions of a search on the rules. They only choose which steps to take, and which states
 * to count as one; every step is taken by the rules. docs/architecture.md says why each is sound.
 *
 * A Reducer borrows its rules and owns its tables. Trails live in the rules' scratch arena. */
#pragma once

#include "explore/marks.h"
#include "explore/outcomes.h"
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
    bool every_thread; /* of equal threads, move each and not only the first */
    size_t at_once;    /* if not 0, in place of MOST_AT_ONCE */
    VEC(TermFacts) facts;
    size_t *fired; /* if not NULL, counts by Rule the uses in the steps taken */
} Reducer;

/* Steps, the latest first. */
typedef struct Trail {
    Step step;
    const struct Trail *earlier;
} Trail;

/* Where some steps lead. */
typedef struct {
    Configuration to;
    const Trail *trail;
} Move;

typedef VEC(Move) Moves;

void reducer_free(Reducer *reducer);

Configuration starting_point(Reducer *reducer);
/* The move to the first state. */
Move first_move(Reducer *reducer);
/* With REDUCE_NONE each move is one step. Otherwise it is one side of a race, and then every step
 * that races with nothing. There are no moves only if the execution has as good as ended: all
 * that it could still do is issue calls that block. */
void moves_from(Reducer *reducer, Configuration from, Moves *out);

/* Adds to the count of each rule its uses in the derivation. */
void count_rules(size_t *fired, const Derivation *derivation);
Move move_after(Reducer *reducer, Move move, Step step);
/* Adds the trail's steps to `out`, the earliest first. */
void trail_steps(const Trail *trail, Steps *out);
void step_items(Outputs *outputs, Heap *heap, const Step *step, Ids *items);
Output trail_output(Outputs *outputs, Heap *heap, const Trail *trail);
void trail_marks(const Trail *trail, Marks *out);
/* It lives in the rules' scratch arena. */
Outcome steps_outcome(Outputs *outputs, Rules *rules, const Steps *steps, Status status);

/* Valid until the next call. */
static inline TermFacts *facts_of(Reducer *reducer, const Term *term) {
    while (reducer->facts.count <= term->id)
        VEC_PUSH(&reducer->facts, (TermFacts){0});
    return &reducer->facts.items[term->id];
}

static inline bool reducer_stopped(const Reducer *reducer) {
    return budget_stopped(reducer->rules->program->budget) != STOP_NONE;
}
