#include "cli/input.h"

#include "api/answers/json.h"
#include "cli/guard.h"
#include "props/traces/trace.h"
#include "support/file.h"
#include "support/limits.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static Chars bytes_of(const Input *input) {
    return (Chars){input->bytes.items, input->bytes.count};
}

bool input_is_trace(const Input *input) { return opens_as_trace(bytes_of(input)); }

static int read_bytes(Input *input) {
    int descriptor = file_open(input->path);
    if (descriptor < 0)
        return errno;
    int error = file_read_on(descriptor, LIMIT_FILE_BYTES, &input->bytes);
    if (error == EFBIG && input_is_trace(input))
        error = file_read_on(descriptor, LIMIT_TRACE_BYTES, &input->bytes);
    close(descriptor);
    return error;
}

Input input_read(Invocation *invocation, const char *path) {
    Input input = {.path = path};
    invocation->unwatched = true;
    input.error = path ? read_bytes(&input) : 0;
    invocation->unwatched = false;
    return input;
}

bool input_read_only(Invocation *invocation, Input *input) {
    const Options *options = &invocation->options;
    if (options->operands.count + options->values[OPTION_TEXT].texts.count != 1) {
        const char *name = command_info(options->command)->name;
        refuse(invocation, EXIT_BAD_INPUT,
               "'ora %s' takes one program: a FILE, - or -e TEXT; see 'ora %s --help'", name, name);
        return false;
    }
    *input =
        input_read(invocation, options->operands.count > 0 ? options->operands.items[0] : NULL);
    return true;
}

void input_free(Input *input) { text_free(&input->bytes); }

const Source *input_source(const Invocation *invocation, Input *input, Sources *sources) {
    if (!input->path)
        return sources_add(sources, "<text>",
                           chars_of(option_text(&invocation->options, OPTION_TEXT)), (Span){0});
    const char *name = strcmp(input->path, "-") == 0 ? "<stdin>" : input->path;
    const Source *source = NULL;
    if (claims_to_be_trace(bytes_of(input)))
        report_error(sources, (Span){0},
                     "%s is a trace, not a program; 'ora replay', 'ora graph' and 'ora step' open "
                     "a trace",
                     name);
    else if (input->error != 0 && input->error != EFBIG) /* sources_add reports the size */
        report_error(sources, (Span){0}, "cannot read %s: %s", name, strerror(input->error));
    else
        source = sources_add(sources, name, text_chars(&input->bytes), (Span){0});
    input_free(input);
    return source;
}

void show_diagnostics(Invocation *invocation, const Sources *sources, size_t first) {
    for (size_t i = first; i < sources->diagnostics.count; i++)
        remark_diagnostic(invocation, &sources->diagnostics.items[i]);
}

static Program *compile(Invocation *invocation, Budget *budget, Input *input) {
    Program *program = program_new(budget);
    const Strings *settings = &invocation->options.values[OPTION_DEFINE].texts;
    for (size_t i = 0; i < settings->count; i++)
        program_add_setting(program, settings->items[i]);
    invocation->unwatched = true;
    program_compile(program, input_source(invocation, input, &program->sources),
                    options_dialect(&invocation->options));
    invocation->unwatched = false;
    show_diagnostics(invocation, &program->sources, 0);
    return program;
}

Program *read_program(Invocation *invocation, Budget *budget, const char *path) {
    Input input = input_read(invocation, path);
    return compile(invocation, budget, &input);
}

Program *compile_only_program(Invocation *invocation, Input *input) {
    Program *program = compile(invocation, &invocation->budget, input);
    if (program->goal && guard_includes(invocation, &program->sources))
        return program;
    if (!program->goal && invocation->json)
        say_json(invocation, json_failure(program->sources.diagnostics.items,
                                          program->sources.diagnostics.count));
    program_free(program);
    return NULL;
}

Program *read_only_program(Invocation *invocation) {
    Input input;
    return input_read_only(invocation, &input) ? compile_only_program(invocation, &input) : NULL;
}
