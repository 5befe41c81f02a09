/* The loop of an execution: whether it closes, and whether it is fair. The caller frees the lists.
 */
#pragma once

#include "explore/executions/execution.h"
#include "explore/reduce/turns.h"

typedef enum { FAIRNESS_NONE, FAIRNESS_WEAK, FAIRNESS_STRONG } Fairness;

/* For each number of steps from 0: the least after which the execution was in the same state. */
Ids first_visits(Execution *execution);

/* Cuts the execution where it first comes back to a state, and sets `loop`. False if it never does.
 */
bool execution_close_loop(Execution *execution);

/* What becomes, in one round of the loop, of a step that is pending at its start. */
typedef struct {
    Candidate candidate;
    bool moves; /* it is taken, or killed */
    bool ever_enabled, ever_disabled;
} Standing;

typedef VEC(Standing) Standings;

/* For an execution that has a loop. Each round starts alike, so if every step that is pending then
 * gets its due within the round, all do. */
Standings loop_standings(Execution *execution);

static inline bool is_slighted(Standing standing, Fairness fairness) {
    return !standing.moves &&
           (fairness == FAIRNESS_WEAK ? !standing.ever_disabled
                                      : fairness == FAIRNESS_STRONG && standing.ever_enabled);
}

bool loop_is_fair(Execution *execution, Fairness fairness);
/* Lines that say who waits for ever, and whether that is fair. */
void explain_loop(Text *out, Execution *execution);
