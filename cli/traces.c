#include "cli/traces.h"

#include "cli/saving.h"
#include "explore/grace.h"

#include <string.h>

bool make_trace(Invocation *invocation, Text *out, const Property *property,
                Execution *const *executions, size_t count) {
    Showing showing;
    showing_begin(&showing, &invocation->grace, executions[0]->rules->program);
    trace_write(out, property, executions, count);
    StopReason stop = showing_end(&showing);
    if (stop) {
        text_free(out);
        remark(invocation, "ora: no trace was written: %s", stop_reason_text(stop));
    }
    return !stop;
}

ExitStatus save_trace(Invocation *invocation, const char *path, const Property *property,
                      Execution *const *executions, size_t count) {
    Text text = {0};
    return make_trace(invocation, &text, property, executions, count)
               ? save_file(invocation, path, &text)
               : EXIT_INCOMPLETE;
}

ExitStatus open_trace(Invocation *invocation, Input *input, Trace *trace) {
    const char *path = input->path;
    int error = input->error;
    Text message = {0};
    *trace = (Trace){0};
    invocation->unwatched = true;
    bool loaded = error == 0 && trace_load(trace, &invocation->budget, text_chars(&input->bytes));
    invocation->unwatched = false;
    input_free(input);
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

bool options_fit_trace(const Options *options, const char *path, Text *error) {
    static const Option fixed[] = {OPTION_RULES, OPTION_REPAIR, OPTION_DIALECT, OPTION_TIME,
                                   OPTION_DEFINE};
    for (size_t i = 0; i < COUNT(fixed); i++) {
        if (option_given(options, fixed[i])) {
            text_format(error, "--%s needs a program, and %s is a trace",
                        option_info(fixed[i])->name, path);
            return false;
        }
    }
    return true;
}
