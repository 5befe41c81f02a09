#include "cli/check/files.h"

#include "cli/saving.h"

static const char *present_name(const CheckFiles *files) {
    return target_name(&files->targets->items[files->done]);
}

static void add_unfinished(CheckFiles *files) {
    Text message = {0};
    text_format(&message, "incomplete: %s",
                stop_reason_text(budget_stopped(&files->invocation->budget)));
    for (; files->done < files->targets->count; files->done++) {
        junit_case(&files->junit, present_name(files), "reading", CASE_ERROR, text_chars(&message),
                   chars_of(""));
        junit_end_suite(&files->junit, present_name(files));
    }
    text_free(&message);
}

static ExitStatus write_all(CheckFiles *files) {
    Invocation *invocation = files->invocation;
    const char *junit = option_text(&invocation->options, OPTION_JUNIT),
               *trace = option_text(&invocation->options, OPTION_TRACE);
    if (files->done < files->targets->count)
        add_unfinished(files);
    Text xml = junit_finish(&files->junit);
    ExitStatus status = junit ? save_file(invocation, junit, &xml) : EXIT_HOLDS;
    if (files->trace.count > 0)
        status = worse_status(status, save_file(invocation, trace, &files->trace));
    text_free(&xml);
    return status;
}

static ExitStatus rescue(void *context) {
    CheckFiles *files = context;
    return worse_status(files->status, write_all(files));
}

static void set_rescue(CheckFiles *files, ExitStatus (*run)(void *)) {
    pthread_mutex_lock(&files->invocation->rescue.lock);
    files->invocation->rescue.run = run;
    files->invocation->rescue.context = files;
    pthread_mutex_unlock(&files->invocation->rescue.lock);
}

void check_files_open(CheckFiles *files, Invocation *invocation, const Targets *targets) {
    *files = (CheckFiles){.invocation = invocation, .targets = targets};
    set_rescue(files, rescue);
}

void check_files_case(CheckFiles *files, const char *name, CaseKind kind, Chars message,
                      Chars details) {
    pthread_mutex_lock(&files->invocation->rescue.lock);
    junit_case(&files->junit, present_name(files), name, kind, message, details);
    pthread_mutex_unlock(&files->invocation->rescue.lock);
}

void check_files_next(CheckFiles *files, ExitStatus so_far) {
    pthread_mutex_lock(&files->invocation->rescue.lock);
    junit_end_suite(&files->junit, present_name(files));
    files->done++;
    files->status = so_far;
    pthread_mutex_unlock(&files->invocation->rescue.lock);
}

void check_files_trace(CheckFiles *files, Text *trace) {
    pthread_mutex_lock(&files->invocation->rescue.lock);
    files->trace = *trace;
    pthread_mutex_unlock(&files->invocation->rescue.lock);
    *trace = (Text){0};
}

ExitStatus check_files_close(CheckFiles *files) {
    set_rescue(files, NULL);
    return write_all(files);
}

void check_files_discard(CheckFiles *files) {
    set_rescue(files, NULL);
    Text xml = junit_finish(&files->junit);
    text_free(&xml);
    text_free(&files->trace);
}
