/* Putting an execution's races in an order with few changes of thread. It is only a proposal: the
 * rules must still find an execution in that order. The caller frees the list. */
#pragma once

#include "explore/executions/execution.h"

/* How many runs of one thread's deeds it has. */
size_t count_turns(Execution *execution);
/* Returns that too, and adds the marks in a better order if it finds one. */
size_t reorder_marks(Execution *execution, MarkList *out);
