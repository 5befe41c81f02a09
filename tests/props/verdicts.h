/* Checks properties of a text, and replays each violation. The result lives until the test ends. */
#pragma once

#include "explore/engine_choice.h"

/* A letter for each verdict: h, v or i, with V for a violation that has an execution, and ? for
 * holding vacuously. */
const char *verdicts_of(const char *text, const char *properties, SearchOptions search,
                        size_t max_states);

/* Those on which the rules, the machine on one thread and on two, and any unreduced search that
 * ends must all agree. */
const char *agreed_verdicts(const char *text, const char *properties);
