#include "cli/traces.h"

#include "cli/input.h"
#include "support/file.h"
#include "support/limits.h"

#include <string.h>

ExitStatus save_file(Invocation *invocation, const char *path, Text *contents) {
    int error = file_write(path, text_chars(contents));
    text_free(contents);
    if (error == 0)
        return EXIT_HOLDS;
    remark(invocation, "ora: error: cannot write %s: %s", path, strerror(error));
    return EXIT_FAILED;
}

ExitStatus save_trace(Invocation *invocation, const char *path, const Property *property,
                      Execution *const *executions, size_t count) {
    Program *program = executions[0]->rules->program;
    Budget *budget = program->budget, unstopped = {0}; /* half a trace would be no use */
    program_set_budget(program, &unstopped);
    Text text = {0};
    trace_write(&text, property, executions, count);
    program_set_budget(program, budget);
    return save_file(invocation, path, &text);
}

ExitStatus open_trace(Invocation *invocation, const char *path, Trace *trace) {
    Text bytes = {0}, message = {0};
    *trace = (Trace){0};
    invocation->unwatched = true;
    int error = file_read(path, LIMIT_TRACE_BYTES, &bytes);
    bool loaded = error == 0 && trace_load(trace, &invocation->budget, text_chars(&bytes));
    invocation->unwatched = false;
    text_free(&bytes);
    if (loaded)
        return EXIT_HOLDS;
    if (error != 0)
        text_format(&message, "cannot read %s: %s", path, strerror(error));
    else if (trace->stopped)
        text_format(&message, "%s is not confirmed: %s", path,
                    stop_reason_text(budget_stopped(&invocation->budget)
                                         ? budget_stopped(&invocation->budget)
                                         : STOP_STATES));
    else
        text_format(&message, "%s is refused: %s", path, text_string(&trace->error));
    if (trace->program && trace->program->sources.errors > 0)
        show_diagnostics(invocation, &trace->program->sources, 0);
    text_free(&trace->error);
    trace->error = message;
    return trace->stopped ? EXIT_INCOMPLETE : EXIT_BAD_INPUT;
}
