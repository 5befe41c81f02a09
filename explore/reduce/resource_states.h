/* What no later step can observe of the resources. The caller owns the list of events. */
#pragma once

#include "explore/reduce/canonical_state.h"

/* Removes superseded states, boundaries that something else implies and resources that nothing
 * can reach, and lowers the counts of the rest. Every transaction of the events must be one that
 * is kept. Reorders the list. */
void forget_states(Rules *rules, const Term *term, EventList *events);
