/* The steps that are not safe.
 *
 * Issuing a call matters only once the call is processed, or once its thread is killed and leaves
 * it behind. So a call is issued at one of those two moments, and at no other. The caller frees the
 * list of moves. */
#pragma once

#include "explore/reduce/trail.h"

/* Adds one move for each side of each race. */
void races_from(Reducer *reducer, Configuration from, Moves *out);
/* The same for the race at one focus, and for the processing of one call that has been issued. */
void races_at(Reducer *reducer, Move from, const Focus *at, Moves *out);
void races_of_call(Reducer *reducer, Move from, const Event *call, Moves *out);
/* Those of races_from that move a clock. */
void tick_races(Reducer *reducer, Configuration from, Moves *out);
/* Issues every call that is ready. */
Move issue_all(Reducer *reducer, Move move);
