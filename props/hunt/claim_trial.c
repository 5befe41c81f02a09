#include "props/hunt/claim_trial.h"

#include "explore/reduce/trail.h"
#include "support/random.h"

_Static_assert((int)FAULT_OF_CONTRACT < (int)MOST_FAULTS, "each claim is a fault");

enum { ONE_RUN_IN = 16, MOST_STEPS = 400 };

/* The search drops halted parts without deriving that they have halted, so some rules of Fig. 7.2
 * show only in an execution of the literal rules. */
static void count_literal_run(Program *program, RuleOptions options, Random random, size_t *fired) {
    Rules *rules = rules_new(program, options);
    Configuration at = initial_configuration(rules);
    Steps steps = {0};
    for (size_t taken = 0; taken < MOST_STEPS; taken++) {
        steps.count = 0;
        all_steps(rules, at, &steps);
        if (steps.count == 0)
            break;
        const Step *step = &steps.items[random_below(&random, steps.count)];
        count_rules(fired, step->derivation);
        at = step->next;
    }

    VEC_FREE(&steps);
    rules_free(rules);
}

static TrialResult try_claims(const Trial *trial, Program *program, Case c) {
    ClaimQuestion question = ((const ClaimTrial *)trial)->question;
    question.claims = c.wanted & ~(1U << FAULT_OF_CONTRACT);
    question.contract = c.wanted >> FAULT_OF_CONTRACT & 1 ? question.contract : 0;
    question.fired = c.fired;
    Decision decision = search_claims(program, &question);
    Faults faults = decision.violated | (decision.breach.count > 0 ? 1U << FAULT_OF_CONTRACT : 0);
    decision_free(&decision);
    Random random = {.seed = c.variant};
    if (c.fired && random_one_in(&random, ONE_RUN_IN))
        count_literal_run(program, question.rules, random, c.fired);
    return (TrialResult){faults, decision.stop, decision.has_transaction, decision.states, 0};
}

static const char *name_of(unsigned fault) {
    return fault == FAULT_OF_CONTRACT ? "contract" : claim_name((Claim)fault);
}

ClaimTrial claim_trial(ClaimQuestion question) {
    Faults wanted = question.claims | (question.contract ? 1U << FAULT_OF_CONTRACT : 0);
    return (ClaimTrial){
        {.run = try_claims, .fault_name = name_of, .wanted = wanted, .needs_atomic = true},
        question};
}
