/* How a trace names a step. The caller owns what is returned. */
#pragma once

#include "explore/executions/execution.h"
#include "support/json.h"

/* Its label, its place and the rules that do its work. Those that only pass it outwards are left
 * out, since they depend on how the term is arranged. */
json_t *step_description(const Rules *rules, const Step *step);
