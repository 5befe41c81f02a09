#include "tests/fuzz/fuzz.h"

#include "support/system.h"

#include <time.h>

typedef struct {
    Trial *trial;
    FuzzTarget *target;
} Job;

static void *work(void *argument) {
    Job *job = argument;
    job->target(job->trial);
    return NULL;
}

void trial_run(Trial *trial, FuzzTarget *target) {
    Job job = {trial, target};
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    long nanoseconds = until.tv_nsec + (long)(trial->seconds * 1e9);
    until = (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    pthread_t thread = start_thread(work, &job);
    if (pthread_timedjoin_np(thread, NULL, &until) != 0) {
        budget_stop(&trial->budget, STOP_TIMEOUT);
        pthread_join(thread, NULL);
    }
}

void trial_fail(Trial *trial, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&trial->fault, format, arguments);
    va_end(arguments);
    text_add(&trial->fault, "\n");
}

RuleOptions trial_rules(const Trial *trial) {
    return (RuleOptions){trial->variant & 2 ? ALL_REPAIRS : NO_REPAIRS,
                         trial->variant & 4 ? TIME_ANY : TIME_CLOCK};
}

Program *trial_compile(Trial *trial, Chars text) {
    Program *program = program_new(&trial->budget);
    program->sources.sealed = true;
    bool compiled = program_compile(program, sources_add(&program->sources, "t", text, (Span){0}),
                                    trial->variant & 1 ? DIALECT_ORC2 : DIALECT_ORA);
    trial_check_diagnostics(trial, &program->sources, compiled);
    return program;
}

void trial_check_diagnostics(Trial *trial, const Sources *sources, bool accepted) {
    Text text = {0};
    for (size_t i = 0; i < sources->diagnostics.count; i++)
        diagnostic_format(&text, &sources->diagnostics.items[i], false);
    if (accepted != (sources->errors == 0) && !budget_stopped(&trial->budget))
        trial_fail(trial, "%s\n%s", accepted ? "accepted despite an error" : "refused in silence",
                   text_string(&text));
    text_free(&text);
}
