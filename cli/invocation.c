#include "cli/invocation.h"

#include "api/answers/json.h"
#include "cli/places.h"
#include "support/escape.h"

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

/* Returns 0 or an errno value, and empties the text. */
static int put(Invocation *invocation, int descriptor, Text *text) {
    FILE *stream = descriptor == STDOUT_FILENO ? stdout : stderr;
    Chars bytes = text_chars(text);
    pthread_mutex_lock(&invocation->progress.lock);
    clear_progress(&invocation->progress);
    bool written =
        fwrite(bytes.bytes, 1, bytes.length, stream) == bytes.length && fflush(stream) == 0;
    int error = written ? 0 : errno;
    pthread_mutex_unlock(&invocation->progress.lock);
    text_free(text);
    return error;
}

static void put_checked(Invocation *invocation, int descriptor, Text *text) {
    if (invocation->write_error == 0)
        invocation->write_error = put(invocation, descriptor, text);
    text_free(text);
}

static void make_safe(Text *text, bool colour) {
    Text safe = {0};
    escape_lines(&safe, text_chars(text), colour);
    text_free(text);
    *text = safe;
}

static int text_stream(const Invocation *invocation) {
    return invocation->text_aside ? STDERR_FILENO : STDOUT_FILENO;
}

/* JSON escapes in the same way, so on a terminal too it says the same. */
void say(Invocation *invocation, Text *text) {
    if (!invocation->json || isatty(text_stream(invocation)))
        make_safe(text, invocation->colour);
    put_checked(invocation, text_stream(invocation), text);
}

void say_json(Invocation *invocation, json_t *object) {
    Text text = {0};
    json_write(&text, object);
    say(invocation, &text);
}

void write_stream(Invocation *invocation, int descriptor, Text *text) {
    if (descriptor == STDOUT_FILENO ? invocation->output_is_terminal : isatty(descriptor))
        make_safe(text, false);
    put_checked(invocation, descriptor, text);
}

void say_verbatim(Invocation *invocation, Text *text) {
    write_stream(invocation, text_stream(invocation), text);
}

/* A failed write to standard error has nowhere to be reported. */
void remark_lines(Invocation *invocation, Text *lines) {
    make_safe(lines, wants_colour(STDERR_FILENO));
    (void)put(invocation, STDERR_FILENO, lines);
}

void remark(Invocation *invocation, const char *format, ...) {
    Text line = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&line, format, arguments);
    va_end(arguments);
    escape_since(&line, 0);
    text_add(&line, "\n");
    remark_lines(invocation, &line);
}

void remark_diagnostic(Invocation *invocation, const Diagnostic *diagnostic) {
    Text lines = {0};
    add_diagnostic(&lines, diagnostic, wants_colour(STDERR_FILENO));
    remark_lines(invocation, &lines);
}

ExitStatus refuse(Invocation *invocation, ExitStatus status, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    Diagnostic error = {.severity = SEVERITY_ERROR, .message = text_string(&message)};
    remark_diagnostic(invocation, &error);
    if (invocation->json)
        say_json(invocation, json_failure(&error, 1));
    text_free(&message);
    return status;
}

void add_painted(const Invocation *invocation, Text *out, Paint paint, const char *text) {
    if (invocation->colour)
        text_format(out, "%c[%dm%s%c[0m", OWN_ESCAPE, (int)paint, text, OWN_ESCAPE);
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
