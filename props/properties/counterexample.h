/* Whether executions of the unreduced rules bear out a verdict. This looks only at the executions,
 * so it serves both to find a trace and to check one. It borrows those that it is given. */
#pragma once

#include "explore/executions/retrace.h"
#include "props/properties/property.h"

/* Whether they show that the property, without its `not`, is violated; or for `possible`, that it
 * holds. `deterministic` takes two executions, and the others one. It is unsettled if a search from
 * the end is needed and the budget stops it. */
Evidence weigh_evidence(const Property *property, Execution *const *executions, size_t count);

/* A short execution that is such evidence, for any property but `deterministic`. The caller frees
 * it. */
Retraced find_evidence(Program *program, RuleOptions options, const Marks *marks,
                       const Property *property);
