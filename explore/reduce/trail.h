/* Runs of steps, and what they show. Trails live in the rules' scratch arena. */
#pragma once

#include "explore/outline.h"
#include "explore/reduce/reducer.h"
#include "explore/search/outcomes.h"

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

/* Adds to the count of each rule its uses in the derivation. */
void count_rules(size_t *fired, const Derivation *derivation);
Move move_after(Reducer *reducer, Move move, Step step);
/* Adds the trail's steps to `out`, the earliest first. */
void trail_steps(const Trail *trail, Steps *out);
void step_items(Outputs *outputs, Heap *heap, const Step *step, Ids *items);
Output trail_output(Outputs *outputs, Heap *heap, const Trail *trail);
void step_marks(const Step *step, Marks *out);
void trail_marks(const Trail *trail, Marks *out);
/* It lives in the rules' scratch arena. */
Outcome steps_outcome(Outputs *outputs, Rules *rules, const Steps *steps, Status status);
