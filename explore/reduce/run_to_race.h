/* Takes safe steps until only races are left. The steps live in the rules' scratch arena. */
#pragma once

#include "explore/reduce/trail.h"

/* Extends the move, and returns whether there was a step to take. It gives up after a while, since
 * safe steps may go on for ever; by then each thread has had a turn. */
bool settle(Reducer *reducer, Move *move);
