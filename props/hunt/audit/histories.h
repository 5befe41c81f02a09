/* Holds the reduced search of histories to the literal rules. Nothing here keeps memory. */
#pragma once

#include "semantics/rules/rules.h"
#include "support/random.h"

/* Whether some random executions all have event graphs that the search finds. True too if the
 * search does not end within `max_states`. */
bool histories_are_found(Program *program, RuleOptions options, size_t max_states, Random *random);
