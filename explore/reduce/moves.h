/* The moves that a search takes from a configuration. Their steps live in the rules' scratch arena.
 */
#pragma once

#include "explore/reduce/trail.h"

Configuration starting_point(Reducer *reducer);
/* The move to the first state. */
Move first_move(Reducer *reducer);
/* With REDUCE_NONE each move is one step. Otherwise it is one side of a race, and then every step
 * that races with nothing. There are no moves only if the execution has as good as ended: all
 * that it could still do is issue calls that block. */
void moves_from(Reducer *reducer, Configuration from, Moves *out);
