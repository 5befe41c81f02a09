#include "cli/traces.h"

#include "cli/input.h"
#include "support/file.h"
#include "support/limits.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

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

/* Puts a copy in the place of standard input, so that it can be read twice. */
static void copy_input(Invocation *invocation) {
    Text bytes = {0};
    invocation->unwatched = true;
    int error = file_read("-", LIMIT_TRACE_BYTES, &bytes);
    invocation->unwatched = false;
    if (error == 0 || bytes.count > 0) {
        int copy = memfd_create("input", MFD_CLOEXEC);
        if (copy < 0 || pwrite(copy, bytes.items, bytes.count, 0) != (ssize_t)bytes.count ||
            dup2(copy, STDIN_FILENO) < 0)
            memory_fail();
        close(copy);
    }
    text_free(&bytes);
}

/* A trace opens with `{"`, give or take white space, and no program does. */
bool is_trace(Invocation *invocation, const char *path) {
    struct stat status;
    bool input = strcmp(path, "-") == 0;
    if (input)
        copy_input(invocation);
    else if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    char start[256] = {0};
    int file = input ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    bool got = file >= 0 && pread(file, start, sizeof start - 1, 0) > 0;
    if (file >= 0)
        close(file);
    const char *brace = start + strspn(start, " \t\r\n");
    return got && *brace == '{' && brace[1 + strspn(brace + 1, " \t\r\n")] == '"';
}

bool options_fit_trace(const Options *options, const char *path, Text *error) {
    static const Option fixed[] = {OPTION_RULES, OPTION_REPAIR, OPTION_DIALECT, OPTION_TIME};
    for (size_t i = 0; i < COUNT(fixed); i++) {
        if (option_given(options, fixed[i])) {
            text_format(error, "--%s needs a program, and %s is a trace",
                        option_info(fixed[i])->name, path);
            return false;
        }
    }
    return true;
}
