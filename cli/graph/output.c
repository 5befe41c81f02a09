#include "cli/graph/output.h"

#include "api/answers/json.h"
#include "cli/saving.h"
#include "support/file.h"

#include <string.h>
#include <unistd.h>

bool destination_open(Destination *d, Invocation *invocation) {
    const Options *options = &invocation->options;
    const char *path = option_text(options, OPTION_OUTPUT);
    int stream = path ? stream_of_path(path) : STDOUT_FILENO;
    *d = (Destination){invocation, .path = stream == STDOUT_FILENO ? NULL : path};
    d->folder = d->path && *path != '\0' && (path[strlen(path) - 1] == '/' || is_folder(path));
    Format by_suffix = path && !d->folder ? format_of_path(path) : FORMAT_COUNT;
    d->format = (Format)option_number(options, OPTION_FORMAT,
                                      by_suffix == FORMAT_COUNT ? FORMAT_DOT : by_suffix);
    bool binary = d->format == FORMAT_PNG || d->format == FORMAT_PDF;
    if (binary && stream >= 0 && ((!d->path && invocation->json) || isatty(stream))) {
        refuse(invocation, EXIT_BAD_INPUT, "a %s is not text, so it needs -o FILE",
               format_name(d->format));
        return false;
    }
    d->answer = json_answer();
    json_put(d->answer, "graphs", json_array());
    return true;
}

void destination_fail(Destination *d, ExitStatus status, const char *format, ...) {
    if (d->status != EXIT_HOLDS)
        return;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&d->error, format, arguments);
    va_end(arguments);
    d->status = status;
}

bool destination_wants(Destination *d) {
    if (d->written > 0 && d->folder && is_overdue(&d->invocation->budget, &d->overdue))
        destination_fail(d, EXIT_INCOMPLETE, "only %zu of the graphs were written: %s", d->written,
                         stop_reason_text(budget_stopped(&d->invocation->budget)));
    return d->status == EXIT_HOLDS && (d->folder || d->written == 0);
}

static void next_path(Text *out, const Destination *d) {
    text_add(out, d->path);
    if (d->folder)
        text_format(out, "%s%zu.%s", VEC_LAST(out) == '/' ? "" : "/", d->written + 1,
                    format_name(d->format));
}

static void write_picture(Destination *d, Text *picture, json_t *about) {
    Text path = {0};
    next_path(&path, d);
    int error = d->folder && d->written == 0 ? make_folder(d->path) : 0;
    error = error != 0 ? error : write_output(d->invocation, text_string(&path), picture);
    if (error != 0)
        destination_fail(d, EXIT_FAILED, "cannot write %s: %s", text_string(&path),
                         strerror(error));
    json_put(about, "file", json_take(&path));
}

void destination_put(Destination *d, Drawing *drawing, json_t *about) {
    Text picture = {0}, error = {0};
    ExitStatus status = render_drawing(d->invocation, drawing, d->format, "", &picture, &error);
    if (status != EXIT_HOLDS)
        destination_fail(d, status, "%s%s", text_string(&error),
                         d->format == FORMAT_DOT ? "" : "; --format dot needs no layout");
    else if (d->path)
        write_picture(d, &picture, about);
    else if (d->invocation->json)
        json_put(about, "text", json_take(&picture));
    else
        say_verbatim(d->invocation, &picture);
    if (d->status == EXIT_HOLDS) {
        json_put(about, "caption", json_chars(drawing_text(drawing, drawing->caption)));
        json_array_append(json_object_get(d->answer, "graphs"), about);
        d->written++;
    }
    json_decref(about);
    text_free(&picture);
    text_free(&error);
    drawing_free(drawing);
}

/* The folder may hold anything, so nothing is removed from it. */
static void finish_folder(Destination *d) {
    int error = make_folder(d->path);
    Text next = {0};
    next_path(&next, d);
    if (error != 0)
        destination_fail(d, EXIT_FAILED, "cannot make %s: %s", d->path, strerror(error));
    else if (access(text_string(&next), F_OK) == 0)
        remark(d->invocation, "ora: warning: %s, and any after it, are not from this run",
               text_string(&next));
    text_free(&next);
}

ExitStatus destination_close(Destination *d, ExitStatus status) {
    if (d->folder && d->status == EXIT_HOLDS)
        finish_folder(d);
    if (d->status != EXIT_HOLDS) {
        json_t *error = json_object();
        remark(d->invocation, "ora: %s: %s", d->status == EXIT_INCOMPLETE ? "incomplete" : "error",
               text_string(&d->error));
        json_put(error, "message", json_take(&d->error));
        json_put(d->answer, "error", error);
        json_put(d->answer, "complete", json_false());
    }
    if (d->invocation->json)
        say_json(d->invocation, d->answer);
    else
        json_decref(d->answer);
    return worse_status(status, d->status);
}
