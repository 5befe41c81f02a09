/* The properties that are judged on states, with as few searches as will serve them all. The caller
 * owns the results. */
#pragma once

#include "explore/engine_choice.h"
#include "props/results.h"

/* Decides those that are no claims. Each search has its own `max_states`, taken from the program's
 * budget. An error in a property goes to the program's sources. */
void check_on_states(Program *program, const SearchOptions *options, Results *results);
