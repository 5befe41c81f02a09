#include "cli/input.h"

#include "cli/json.h"

#include <unistd.h>

/* The file at `path`, or with NULL the text of -e. NULL after an error has gone to `sources`. */
static const Source *read_source(Invocation *invocation, Sources *sources, const char *path) {
    if (!path)
        return sources_add(sources, "<text>",
                           chars_of(option_text(&invocation->options, OPTION_TEXT)), (Span){0});
    return sources_open(sources, path, (Span){0});
}

void show_diagnostics(Invocation *invocation, const Sources *sources, size_t first) {
    for (size_t i = first; i < sources->diagnostics.count; i++) {
        Text text = {0};
        diagnostic_format(&text, &sources->diagnostics.items[i], wants_colour(STDERR_FILENO));
        remark(invocation, "%s", text_string(&text));
        text_free(&text);
    }
}

Program *read_program(Invocation *invocation, Budget *budget, const char *path) {
    Program *program = program_new(budget);
    invocation->unwatched = true;
    program_compile(program, read_source(invocation, &program->sources, path),
                    options_dialect(&invocation->options));
    invocation->unwatched = false;
    show_diagnostics(invocation, &program->sources, 0);
    return program;
}

Program *read_only_program(Invocation *invocation) {
    const Options *options = &invocation->options;
    size_t given = options->operands.count + options->values[OPTION_TEXT].texts.count;
    if (given != 1) {
        const char *name = command_info(options->command)->name;
        refuse(invocation, EXIT_BAD_INPUT,
               "'ora %s' takes one program: a FILE, - or -e TEXT; see 'ora %s --help'", name, name);
        return NULL;
    }
    Program *program =
        read_program(invocation, &invocation->budget,
                     options->operands.count > 0 ? options->operands.items[0] : NULL);
    if (program->goal)
        return program;
    if (invocation->json)
        say_json(invocation, json_failure(program->sources.diagnostics.items,
                                          program->sources.diagnostics.count));
    program_free(program);
    return NULL;
}
