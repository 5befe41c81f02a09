#include "props/laws/judge_laws.h"

#include "props/laws/identities/identities.h"
#include "props/laws/merges/merge_laws.h"
#include "props/laws/texts.h"

void judge_laws(LawFile *file, const LawOptions *options, LawListener *listener) {
    Budget *budget = file->program->budget;
    Solver *solver = solver_new(budget, (SolverOptions){.folder = options->folder});
    for (size_t i = 0; options->merges && i < MERGE_MODEL_COUNT; i++) {
        MergeModel model = merge_model(i);
        for (size_t law = 0; law < merge_law_count(); law++)
            listener->take(listener, judge_merge_law(solver, budget, &model, law));
    }
    Prover *prover = prover_new(budget, solver, law_texts()->lemmas);
    for (size_t i = 0; i < file->laws.count; i++)
        listener->take(listener, judge_identity(prover, file, &file->laws.items[i], options->seed));
    prover_free(prover);
    solver_free(solver);
}
