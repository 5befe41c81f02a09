/* No law may be both proved and refuted, and Z3 must accept each proof that is found. */
#include "tests/fuzz/fuzz.h"

#include "props/laws/identities/prover.h"
#include "props/laws/identities/refuter.h"
#include "props/laws/texts.h"

enum { MOST_JUDGED = 3, MOST_STATES = 100, INSTANCES = 6, STEPS = 1000 };

/* One for the whole process, since proving the lemmas takes as long as a hundred inputs. */
static Prover *shared_prover(void) {
    static Budget unstopped;
    static Prover *prover;
    if (!prover)
        prover = prover_new(&unstopped, solver_new(&unstopped, (SolverOptions){.effort = 2000000}),
                            law_texts()->lemmas);
    return prover;
}

static void judge(Trial *trial, LawFile *file, const Law *law) {
    LawFinding finding = {law->name, law->statement};
    Refuter refuter = refuter_new(file, law, &finding, trial->variant, MOST_STATES);
    bool refuted =
        refute_in_order(&refuter, INSTANCES, STEPS) || refute_at_random(&refuter, INSTANCES, STEPS);
    Proof proof = prover_prove(shared_prover(), file, law);
    bool finished = !budget_stopped(&trial->budget);
    if (finished && proof.status == PROOF_FAILED)
        trial_fail(trial, "%s: %s", law->statement, proof.message);
    if (finished && proof.status == PROOF_CHECKED && refuted)
        trial_fail(trial, "%s is proved, but %s", law->statement, finding.witness.behaviour);
    refuter_free(&refuter);
    finding_free(&finding);
}

void fuzz_law(Trial *trial) {
    LawFile *file = law_file_new(&trial->budget);
    file->program->sources.sealed = true;
    trial->accepted = law_file_read_text(file, "t", trial->input, trial->variant > 0);
    trial_check_diagnostics(trial, &file->program->sources, trial->accepted);
    for (size_t i = 0; trial->accepted && i < MIN(file->laws.count, MOST_JUDGED); i++)
        if (!budget_stopped(&trial->budget))
            judge(trial, file, &file->laws.items[i]);
    law_file_free(file);
}
