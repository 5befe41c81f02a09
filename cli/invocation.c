#include "cli/invocation.h"

#include "cli/json.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void clear_progress(Progress *progress) {
    if (progress->shown)
        (void)fputs("\r\033[K", stderr);
    progress->shown = false;
}

void progress_start(Invocation *invocation, const char *unit, const char *advice) {
    Progress *progress = &invocation->progress;
    pthread_mutex_lock(&progress->lock);
    progress->wanted = isatty(STDERR_FILENO);
    progress->unit = unit;
    progress->advice = advice;
    pthread_mutex_unlock(&progress->lock);
}

void progress_stop(Invocation *invocation) {
    pthread_mutex_lock(&invocation->progress.lock);
    invocation->progress.wanted = false;
    clear_progress(&invocation->progress);
    pthread_mutex_unlock(&invocation->progress.lock);
}

void say(Invocation *invocation, Text *text) {
    pthread_mutex_lock(&invocation->progress.lock);
    clear_progress(&invocation->progress);
    Chars bytes = text_chars(text);
    if (invocation->write_error == 0 &&
        (fwrite(bytes.bytes, 1, bytes.length, stdout) != bytes.length || fflush(stdout) != 0))
        invocation->write_error = errno;
    pthread_mutex_unlock(&invocation->progress.lock);
    text_free(text);
}

void say_json(Invocation *invocation, json_t *object) {
    Text text = {0};
    json_write(&text, object);
    say(invocation, &text);
}

/* A failed write to standard error has nowhere to be reported. */
void remark(Invocation *invocation, const char *format, ...) {
    Text line = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&invocation->progress.lock);
    clear_progress(&invocation->progress);
    (void)fprintf(stderr, "%s%s", text_string(&line),
                  line.count > 0 && VEC_LAST(&line) == '\n' ? "" : "\n");
    pthread_mutex_unlock(&invocation->progress.lock);
    text_free(&line);
}

ExitStatus refuse(Invocation *invocation, ExitStatus status, const char *format, ...) {
    Text message = {0}, line = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    Diagnostic error = {.severity = SEVERITY_ERROR, .message = text_string(&message)};
    diagnostic_format(&line, &error, wants_colour(STDERR_FILENO));
    remark(invocation, "%s", text_string(&line));
    if (invocation->json)
        say_json(invocation, json_failure(&error, 1));
    text_free(&message);
    text_free(&line);
    return status;
}

void add_painted(const Invocation *invocation, Text *out, Paint paint, const char *text) {
    if (invocation->colour)
        text_format(out, "\033[%dm%s\033[0m", (int)paint, text);
    else
        text_add(out, text);
}

bool wants_colour(int descriptor) {
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(descriptor) && !(no_colour && *no_colour != '\0') &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

ExitStatus worse_status(ExitStatus a, ExitStatus b) {
    static const int severity[] = {[EXIT_HOLDS] = 0,
                                   [EXIT_INCOMPLETE] = 1,
                                   [EXIT_VIOLATED] = 2,
                                   [EXIT_BAD_INPUT] = 3,
                                   [EXIT_FAILED] = 4};
    return severity[a] >= severity[b] ? a : b;
}
