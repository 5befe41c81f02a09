#include "props/laws/proof/theorem.h"

TheoremRow theorem_row(Claim claim, const Discharge *obligations, Witness *witness) {
    TheoremRow row = {.claim = claim,
                      .witness = witness,
                      .obstacle = first_obstacle(obligations, claim_name(claim))};
    bool contradicted = witness && !row.obstacle;
    row.verdict = contradicted   ? LAW_UNKNOWN
                  : witness      ? LAW_REFUTED
                  : row.obstacle ? LAW_UNKNOWN
                                 : LAW_PROVED;
    row.failed = contradicted || (row.verdict == LAW_UNKNOWN && row.obstacle->failed);
    return row;
}

Theorem prove_claims(Budget *budget, RuleOptions options, const char *folder) {
    static const Claim claims[THEOREM_CLAIMS] = {CLAIM_CONSISTENCY,         CLAIM_BUBBLE,
                                                 CLAIM_BUBBLE_NESTED,       CLAIM_VERSIONS,
                                                 CLAIM_VERSIONS_TRANSITIVE, CLAIM_COHERENCE};
    Witness *witnesses[CLAIM_COUNT] = {0};
    Claims all = 0;
    for (size_t i = 0; i < THEOREM_CLAIMS; i++)
        all |= 1U << claims[i];
    find_witnesses(budget, options, all, witnesses);
    Solver *solver = solver_new(budget, (SolverOptions){.folder = folder});
    Theorem theorem = {.obligations = discharge_all(solver, budget, options)};
    solver_free(solver);
    for (size_t i = 0; i < THEOREM_CLAIMS; i++)
        theorem.rows[i] = theorem_row(claims[i], &theorem.obligations, witnesses[claims[i]]);
    return theorem;
}

void theorem_free(Theorem *theorem) {
    for (size_t i = 0; i < THEOREM_CLAIMS; i++)
        witness_free(theorem->rows[i].witness);
    discharge_free(&theorem->obligations);
}

bool proof_covers(Rule rule) {
    switch (rule) {
    /* In added.smt2 and orchestration.smt2 */
    case RULE_DEFARITY:
    case RULE_APPLY:
    case RULE_FORWARD:
    case RULE_SPAWNSITE:
    case RULE_ENVWAIT:
    case RULE_ENVTICK:
    /* These are READ or WRITE, */
    case RULE_HALTINGSITE:
    /* and these PURESITE, which leaves the response open. */
    case RULE_PRINTSITE:
    case RULE_CHANCESITE:
    case RULE_EXTERNALSITE:
    case RULE_TIMERSITE:
    case RULE_CLOCKSITE: return true;
    default: return (int)rule < FIRST_EXTENSION_RULE;
    }
}
