/* How a trace names a step. The caller owns what is returned. */
#pragma once

#include "explore/executions/execution.h"
#include "explore/executions/long/walk.h"
#include "support/json.h"

/* Its label, its place and the rules that do its work. Those that only pass it outwards are left
 * out, since they depend on how the term is arranged. */
json_t *step_description(const Rules *rules, const Step *step);
/* In a long execution it also says where it starts, and which of the steps there it is. */
json_t *long_step_description(const Rules *rules, const Step *step, Address address, size_t choice);
