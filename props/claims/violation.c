#include "props/claims/violation.h"

#include "props/claims/probe.h"

/* It is asked at an end, and in an endless program wherever no transaction is running. */
static Violation serial_violation(Execution *execution) {
    Rules *rules = execution->rules;
    Configuration end = execution_end(execution);
    bool ended = execution_status(execution) != STATUS_RUNNING;
    if (!ended && runs_transaction(rules, end.term))
        return (Violation){0};
    Violation violation = claim_at_step(rules, CLAIM_SERIALIZABLE, end, end);
    violation.found =
        violation.found &&
        (ended || outlasts_search(rules->program, rules->options,
                                  probe_endless(rules->program, rules->options, NULL)));
    return violation;
}

Violation final_violation(Execution *execution, Claim claim) {
    if (claim == CLAIM_SERIALIZABLE)
        return serial_violation(execution);
    size_t count = execution->steps.count;
    if (count == 0)
        return (Violation){0};
    return claim_at_step(execution->rules, claim, execution_at(execution, count - 1),
                         execution_end(execution));
}

Claims final_violations(Execution *execution, Claims claims) {
    Claims violated = 0;
    for (Claim claim = 0; claim < CLAIM_COUNT && !budget_stopped(execution->rules->program->budget);
         claim++)
        if ((claims >> claim & 1) && final_violation(execution, claim).found)
            violated |= 1U << claim;
    return violated;
}

typedef struct {
    Goal goal;
    Claim claim;
} ClaimGoal;

static bool violates(const Goal *goal, Execution *execution) {
    Claim claim = ((const ClaimGoal *)goal)->claim;
    if (claim == CLAIM_SERIALIZABLE)
        return final_violation(execution, claim).found;
    if (claim != CLAIM_STABLE_CONFLICT && !final_violation(execution, claim).found)
        return false;
    size_t all = execution->steps.count;
    for (size_t count = 1; count <= all; count++) {
        execution->steps.count = count;
        if (execution_at(execution, count - 1).environment !=
                execution_end(execution).environment &&
            final_violation(execution, claim).found)
            return true;
    }
    return false;
}

Retraced find_violation(Program *program, RuleOptions options, const Marks *marks, Claim claim) {
    return find_execution(
        program, options, marks,
        &(ClaimGoal){
            {.reached = violates, .needs_causes = true, .for_reading = claim == CLAIM_SERIALIZABLE},
            claim}
             .goal);
}
