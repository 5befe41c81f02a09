/* 9.4: the search for a serial order of a schedule. It keeps nothing but in the rules' scratch
 * arena. */
#pragma once

#include "props/claims/serial/operations.h"

/* Runs the operation alone on the state. Returns whether that gives the response that it had. */
bool run_serially(Rules *rules, const Op *op, State *q);

/* Whether they hold the same, whatever their counts of operations. */
bool same_contents(State a, State b);

/* Also true if the budget stops it. A resource with two current states has none. */
bool has_serial_order(const Schedule *schedule);

/* For a schedule that has none: a part that has none, and from which no resource can be left out.
 */
Schedule unserializable_core(const Schedule *schedule);
