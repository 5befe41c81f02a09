/* ora laws */
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/laws_output.h"
#include "props/laws/identities.h"
#include "props/laws/merge_laws.h"
#include "props/laws/texts.h"
#include "support/file.h"

#include <string.h>

static bool read_given(const Options *options, LawFile *file) {
    const Strings *texts = &options->values[OPTION_TEXT].texts;
    bool read = true;
    for (size_t i = 0; i < options->operands.count && read; i++)
        read = law_file_read(
            file, sources_open(&file->program->sources, options->operands.items[i], (Span){0}),
            false);
    for (size_t i = 0; i < texts->count && read; i++)
        read = law_file_read_text(file, "<text>", chars_of(texts->items[i]), true);
    return read;
}

static bool read_laws(Invocation *invocation, LawFile *file, bool built_in) {
    const Sources *sources = &file->program->sources;
    invocation->unwatched = true;
    bool read = built_in ? law_file_read_text(file, "<identities>",
                                              chars_of(law_texts()->identities), false)
                         : read_given(&invocation->options, file);
    invocation->unwatched = false;
    show_diagnostics(invocation, sources, 0);
    if (!read && invocation->json)
        say_json(invocation, json_failure(sources->diagnostics.items, sources->diagnostics.count));
    return read;
}

static ExitStatus judge_all(Invocation *invocation, LawFile *file, bool built_in) {
    const Options *options = &invocation->options;
    Budget *budget = &invocation->budget;
    Solver *solver =
        solver_new(budget, (SolverOptions){.folder = option_text(options, OPTION_SMT2)});
    LawTable table = law_table_open(invocation, file, built_in);
    for (size_t i = 0; built_in && i < MERGE_MODEL_COUNT; i++) {
        MergeModel model = merge_model(i);
        for (size_t law = 0; law < merge_law_count(); law++)
            law_table_add(&table, judge_merge_law(solver, budget, &model, law));
    }
    Prover *prover = prover_new(budget, solver, law_texts()->lemmas);
    for (size_t i = 0; i < file->laws.count; i++)
        law_table_add(&table, judge_identity(prover, file, &file->laws.items[i],
                                             option_number(options, OPTION_SEED, 0)));
    prover_free(prover);
    solver_free(solver);
    return law_table_close(&table);
}

ExitStatus command_laws(Invocation *invocation) {
    const Options *options = &invocation->options;
    bool built_in = options->operands.count == 0 && !option_given(options, OPTION_TEXT);
    const char *folder = option_text(options, OPTION_SMT2);
    LawFile *file = law_file_new(&invocation->budget);
    ExitStatus status = EXIT_BAD_INPUT;
    if (read_laws(invocation, file, built_in)) {
        int error = folder ? make_folder(folder) : 0;
        status = error == 0 ? judge_all(invocation, file, built_in)
                            : refuse(invocation, EXIT_FAILED, "cannot make the folder %s: %s",
                                     folder, strerror(error));
    }
    law_file_free(file);
    return status;
}
