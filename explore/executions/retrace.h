/* From an outline to an execution of the unreduced rules. The caller frees the execution. */
#pragma once

#include "explore/executions/execution.h"

/* What the execution has to show. The test may cut the execution short. */
typedef struct Goal {
    bool (*reached)(const struct Goal *goal, Execution *execution);
    size_t patience;   /* if not 0, how many executions to test before giving up */
    bool needs_causes; /* so that a long execution will not do */
    bool heeds_order;  /* of steps that have no mark */
    bool is_fair;      /* it may need a loop in which every thread that spins has a turn */
    bool for_reading;  /* its races may be put in another order, with fewer changes of thread */
} Goal;

typedef struct {
    Execution *execution; /* NULL if none was found */
    bool impossible;      /* every way was tried, so the engine that gave the marks is at fault */
    StopReason stop;      /* the limit that ended the search for it, if one did */
} Retraced;

/* Follows the marks, trying each way that they allow, within the program's budget. */
Retraced find_execution(Program *program, RuleOptions options, const Marks *marks,
                        const Goal *goal);
/* One that ends with this outcome. */
Retraced find_outcome(Program *program, RuleOptions options, const Marks *marks,
                      const Outputs *outputs, const Outcome *outcome, bool for_reading);
/* The same for one of the outcomes that were gathered from the space. */
Retraced find_gathered_outcome(Program *program, RuleOptions options, const Space *space,
                               const Outcomes *outcomes, const Outcome *outcome);
/* Why there is no execution, in a clause. */
const char *why_not_retraced(Retraced found);
