/* The impact of each single move of the rules. docs/conjectures.md says why these are enough. The
 * results live in the rules' scratch arena. */
#pragma once

#include "explore/tour/pending.h"

/* If `keeps_printing`, the order of printed text matters. */
Impact step_impact(Rules *rules, Environment environment, const Prospect *prospect,
                   const Pending *pending, bool keeps_printing);
