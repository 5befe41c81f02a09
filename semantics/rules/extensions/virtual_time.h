/* Not in the dissertation: virtual clocks. The term `clock c f` runs f at virtual time c. Steps
 * live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/orchestration.h"

/* Whether the focus is a call of Vtime or Vawait that can be answered now. */
bool can_read_clock(const Focus *at);
/* For a focus that can_read_clock. The transition is of the focused term. */
Transition read_clock(Rules *rules, const Focus *at);

/* Adds the steps that move virtual clocks, given all the other steps. */
void virtual_ticks(Rules *rules, Configuration from, Steps *others);
