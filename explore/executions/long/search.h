/* Finding a long execution from its outline. The caller frees it. */
#pragma once

#include "explore/executions/retrace.h"

/* It goes straight to the step that each mark asks for, and gives up, with NULL, if it has to go
 * back too often. `slack` is as for execution_new_long. */
Execution *find_long_execution(Program *program, RuleOptions options, const Marks *marks,
                               const Goal *goal, size_t slack);
