#include "props/laws/identities/identities.h"

#include "props/laws/identities/refuter.h"

/* The effort is counted in instances and in steps, so that no verdict depends on the clock. */
enum {
    USUAL_STATES = 2000,
    FURTHEST_STATES = 50000, /* for the simplest instances, when nothing else has decided */
    FIRST_INSTANCES = 40,
    FIRST_STEPS = 30000,
    CHECK_INSTANCES = 40,
    CHECK_STEPS = 50000,
    PURE_INSTANCES = 300,
    LONG_INSTANCES = 4000,
    LONG_STEPS = 1000000,
};

static void cross_check(Refuter *refuter) {
    LawFinding *finding = refuter->finding;
    finding->verdict = LAW_PROVED;
    if (refute_at_random(refuter, CHECK_INSTANCES, CHECK_STEPS))
        finding_unknown(finding, true, "the engine refutes a law that was proved");
}

static void note_bound(Refuter *refuter) {
    LawFinding *finding = refuter->finding;
    Text reason = {0};
    text_format(&reason,
                "no proof was found, and no counterexample in %zu instance%s of up to %zu states",
                finding->instances, plural(finding->instances), refuter->most_states);
    if (refuter->cut_short > 0)
        text_format(&reason, " (%zu cut short)", refuter->cut_short);
    finding->verdict = LAW_BOUNDED;
    finding->reason = finding_keep(finding, &reason);
}

static bool search_at_length(Refuter *refuter) {
    return refute_in_order(refuter, LONG_INSTANCES, LONG_STEPS) ||
           refute_at_random(refuter, LONG_INSTANCES / 4, LONG_STEPS) ||
           (refuter->cut_short > 0 && refuter->file->program->budget->max_states == 0 &&
            refuter->most_states < FURTHEST_STATES &&
            refute_further(refuter, FURTHEST_STATES, LONG_STEPS));
}

static void prove_or_search(Prover *prover, Refuter *refuter) {
    LawFinding *finding = refuter->finding;
    Proof proof = prover_prove(prover, refuter->file, refuter->law);
    if (proof.status == PROOF_CHECKED) {
        finding->pairs = proof.pairs;
        cross_check(refuter);
    } else if (proof.status == PROOF_FAILED) {
        finding_unknown(finding, true, proof.message);
    } else if (search_at_length(refuter)) {
        finding->verdict = LAW_REFUTED;
    } else if (proof.status == PROOF_GAVE_UP) {
        finding_unknown(finding, false, proof.message);
    } else {
        note_bound(refuter);
    }
}

LawFinding judge_identity(Prover *prover, LawFile *file, const Law *law, uint64_t seed) {
    const Budget *budget = file->program->budget;
    LawFinding finding = {law->name, law->statement, .expected = law->expected};
    if (!budget_stopped(budget)) {
        size_t usual = law->placeholders.count > 0 ? USUAL_STATES : FURTHEST_STATES;
        Refuter refuter = refuter_new(file, law, &finding, seed,
                                      budget->max_states > 0 ? budget->max_states : usual);
        if (refute_in_order(&refuter, FIRST_INSTANCES, FIRST_STEPS))
            finding.verdict = LAW_REFUTED;
        else
            prove_or_search(prover, &refuter);
        finding.only_by_pure_sites = finding.verdict == LAW_REFUTED &&
                                     rests_on_pure_sites(&refuter, PURE_INSTANCES, CHECK_STEPS);
        refuter_free(&refuter);
    }
    if (budget_stopped(budget) && !finding.witness.behaviour)
        finding_unknown(&finding, false, stop_reason_text(budget_stopped(budget)));
    return finding;
}
