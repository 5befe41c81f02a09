/* Holding the moves of an execution to the marks of an outline. Nothing here keeps memory. */
#pragma once

#include "explore/executions/execution.h"
#include "explore/reduce/trail.h"

/* Readies a new execution for them. */
void follow_marks(Execution *execution, const Marks *marks);
/* Whether the move's own marks, of which there are `count`, are the next after `progress`. `hinted`
 * says that it ends a pruning as the outline did. */
bool has_next_marks(Execution *execution, const Marks *marks, size_t progress, Move move,
                    size_t *count, bool *hinted);
