/* Races: where a move follows another only because they clash, the other order must be tried too.
 * This is the source-set algorithm of Abdulla, Aronis, Jonsson and Sagonas (POPL 2014). The sets
 * live in the rules' scratch arena. */
#pragma once

#include "explore/tour/walk.h"

/* A move after those of the first `depth` levels. */
typedef struct {
    size_t depth;
    const Pending *pending;
    uint32_t index; /* of that at this depth; NO_PENDING for a safe step within the last move */
} Later;

/* For the move from the walk's last level, which leaves this trail. */
void note_answers(Walk *walk, const Trail *trail);
/* Sets the level's `needs` and `follows`. If `reverses`, it opens a branch for each race. */
void order_move(Walk *walk, size_t depth, bool reverses);
/* The same for a move that is not made, or is not one of its own. */
void reverse_races_of(Walk *walk, Later later);
/* Opens a branch for the move, unless it sleeps or has one. */
void demand_move(Walk *walk, size_t depth, uint32_t pending);
