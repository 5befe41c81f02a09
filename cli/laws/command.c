/* ora laws */
#include "api/answers/json.h"
#include "cli/commands.h"
#include "cli/guard.h"
#include "cli/input.h"
#include "cli/laws/output.h"
#include "cli/laws/queries.h"
#include "props/laws/texts.h"

static bool read_given(Invocation *invocation, LawFile *file) {
    const Options *options = &invocation->options;
    const Strings *texts = &options->values[OPTION_TEXT].texts;
    bool read = true;
    for (size_t i = 0; i < options->operands.count && read; i++) {
        Input input = input_read(invocation, options->operands.items[i]);
        invocation->unwatched = true;
        read =
            law_file_read(file, input_source(invocation, &input, &file->program->sources), false);
    }
    for (size_t i = 0; i < texts->count && read; i++)
        read = law_file_read_text(file, "<text>", chars_of(texts->items[i]), true);
    return read;
}

static bool read_laws(Invocation *invocation, LawFile *file, bool built_in) {
    const Sources *sources = &file->program->sources;
    invocation->unwatched = true;
    bool read = built_in ? law_file_read_text(file, "<identities>",
                                              chars_of(law_texts()->identities), false)
                         : read_given(invocation, file);
    invocation->unwatched = false;
    show_diagnostics(invocation, sources, 0);
    if (!read && invocation->json)
        say_json(invocation, json_failure(sources->diagnostics.items, sources->diagnostics.count));
    return read && guard_includes(invocation, sources);
}

static ExitStatus judge_and_save(Invocation *invocation, LawFile *file, bool built_in) {
    QueryFolder queries;
    if (!queries_open(invocation, &queries))
        return EXIT_FAILED;
    LawOptions options = {built_in, queries.folder,
                          option_number(&invocation->options, OPTION_SEED, 0)};
    LawTable table = law_table_open(invocation, file, built_in);
    judge_laws(file, &options, &table.listener);
    ExitStatus status = law_table_close(&table);
    return worse_status(status, queries_close(invocation, &queries));
}

ExitStatus command_laws(Invocation *invocation) {
    const Options *options = &invocation->options;
    bool built_in = options->operands.count == 0 && !option_given(options, OPTION_TEXT);
    LawFile *file = law_file_new(&invocation->budget);
    ExitStatus status = read_laws(invocation, file, built_in)
                            ? judge_and_save(invocation, file, built_in)
                            : EXIT_BAD_INPUT;
    law_file_free(file);
    return status;
}
