/* From an outline to an execution of the unreduced rules. The caller frees the execution. */
#pragma once

#include "explore/execution.h"

/* What the execution has to show. The test may cut the execution short. */
typedef struct Goal {
    bool (*reached)(const struct Goal *goal, Execution *execution);
    size_t patience; /* if not 0, how many executions to test before giving up */
} Goal;

/* Follows the marks, trying each way that they allow. NULL if the program's budget stops first or
 * no way reaches the goal. */
Execution *find_execution(Program *program, RuleOptions options, const Marks *marks,
                          const Goal *goal);
/* One that ends with this outcome. */
Execution *find_outcome(Program *program, RuleOptions options, const Marks *marks,
                        const Outputs *outputs, const Outcome *outcome);
/* The same for one of the outcomes that were gathered from the space. */
Execution *find_gathered_outcome(Program *program, RuleOptions options, const Space *space,
                                 const Outcomes *outcomes, const Outcome *outcome);
