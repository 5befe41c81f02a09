#include "support/source.h"

#include "support/encoding.h"
#include "support/file.h"
#include "support/limits.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

enum { EXCERPT_SIDE = 100, MOST_DIAGNOSTICS = 20 };

static Source *add_decoded(Sources *sources, const char *name, Chars text) {
    Source *source = ARENA_NEW(&sources->arena, Source, 1);
    source->name = arena_string(&sources->arena, name);
    source->text = (Chars){arena_text(&sources->arena, text.bytes, text.length), text.length};
    Ids starts = {0};
    VEC_PUSH(&starts, 0);
    for (uint32_t i = 0; i < text.length; i++)
        if (text.bytes[i] == '\n')
            VEC_PUSH(&starts, i + 1);
    source->lines = starts.count;
    ARENA_ADOPT(&sources->arena, source->line_starts, &starts);
    VEC_PUSH(&sources->files, source);
    return source;
}

static void report_too_large(Sources *sources, const char *name, Span from) {
    report_error(sources, from, "%s is larger than the limit of %d MB", name,
                 LIMIT_FILE_BYTES >> 20);
}

static void warn_of_guess(Sources *sources, const Source *source, Guess guess) {
    Span span = {source, (uint32_t)guess.offset, (uint32_t)guess.offset};
    if (guess.stray != 0)
        report_warning(sources, span,
                       "the byte 0x%02X is not UTF-8, so this line and any like it are read as %s; "
                       "save the file as UTF-8",
                       guess.stray, guess.encoding);
    else if (guess.encoding)
        report_warning(sources, span,
                       "this file is not UTF-8 and has no byte-order mark, and is read as %s; save "
                       "it as UTF-8",
                       guess.encoding);
}

Source *sources_add(Sources *sources, const char *name, Chars bytes, Span from) {
    Text text = {0};
    Source *source = NULL;
    if (bytes.length > LIMIT_FILE_BYTES)
        report_too_large(sources, name, from);
    else if (decode_text(bytes, &text))
        source = add_decoded(sources, name, text_chars(&text));
    else
        report_error(sources, from, "%s is not a text file in UTF-8, UTF-16 or Windows-1252", name);
    if (source)
        warn_of_guess(sources, source, guessed_encoding(bytes));
    text_free(&text);
    return source;
}

const Source *sources_add_built_in(Sources *sources, const char *name, Chars text) {
    Source *source = add_decoded(sources, name, text);
    source->built_in = true;
    return source;
}

static Source *find(const Sources *sources, const char *path) {
    for (size_t i = 0; i < sources->files.count; i++)
        if (strcmp(sources->files.items[i]->name, path) == 0)
            return sources->files.items[i];
    return NULL;
}

bool sources_could_open(const Sources *sources, const char *path) {
    return find(sources, path) || (!sources->sealed && access(path, F_OK) == 0);
}

static Source *find_or_read(Sources *sources, const char *path, Span from) {
    if (find(sources, path))
        return find(sources, path);
    Text bytes = {0};
    Source *source = NULL;
    const char *name = strcmp(path, "-") == 0 ? "<stdin>" : path;
    int error = sources->sealed ? ENOENT : file_read(path, LIMIT_FILE_BYTES, &bytes);
    if (error == EFBIG)
        report_too_large(sources, name, from);
    else if (error != 0)
        report_error(sources, from, "cannot read %s: %s", name, strerror(error));
    else
        source = sources_add(sources, name, text_chars(&bytes), from);
    text_free(&bytes);
    return source;
}

const Source *sources_open(Sources *sources, const char *path, Span from) {
    Source *source = find_or_read(sources, path, from);
    if (source && from.source)
        source->included = true;
    return source;
}

const Source *sources_copy(Sources *sources, const Sources *from, const Source *main) {
    const Source *copy = add_decoded(sources, main->name, main->text);
    for (size_t i = 0; i < from->files.count; i++)
        if (from->files.items[i]->included && from->files.items[i] != main)
            add_decoded(sources, from->files.items[i]->name, from->files.items[i]->text);
    sources->sealed = true;
    return copy;
}

void sources_free(Sources *sources) {
    VEC_FREE(&sources->files);
    VEC_FREE(&sources->diagnostics);
    arena_free(&sources->arena);
}

__attribute__((format(printf, 4, 0))) static void
report(Sources *sources, Severity severity, Span span, const char *format, va_list arguments) {
    size_t earlier = severity == SEVERITY_ERROR ? sources->errors++ : sources->diagnostics.count;
    if (earlier >= MOST_DIAGNOSTICS)
        return;
    Text message = {0};
    text_vformat(&message, format, arguments);
    Diagnostic diagnostic = {severity, span, arena_string(&sources->arena, text_string(&message))};
    VEC_PUSH(&sources->diagnostics, diagnostic);
    text_free(&message);
}

void report_error(Sources *sources, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(sources, SEVERITY_ERROR, span, format, arguments);
    va_end(arguments);
}

void report_warning(Sources *sources, Span span, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(sources, SEVERITY_WARNING, span, format, arguments);
    va_end(arguments);
}

Position span_position(Span span) {
    const Source *source = span.source;
    size_t low = 0, high = source->lines;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (source->line_starts[middle] <= span.start)
            low = middle;
        else
            high = middle;
    }
    Position position = {low + 1, 1};
    for (size_t i = source->line_starts[low]; i < span.start; i++)
        position.column += (source->text.bytes[i] & 0xC0) != 0x80;
    return position;
}

Chars span_text(Span span) {
    return (Chars){span.source->text.bytes + span.start, span.end - span.start};
}

Chars source_line(const Source *source, size_t line) {
    size_t start = source->line_starts[line - 1];
    size_t end = line < source->lines ? source->line_starts[line] - 1 : source->text.length;
    return (Chars){source->text.bytes + start, end - start};
}

void span_format(Text *out, Span span) {
    Position position = span_position(span);
    text_format(out, "%s:%zu:%zu", span.source->name, position.line, position.column);
}

/* Keeps the carets under their characters, whatever their width. */
static void add_marks(Text *marks, uint32_t code_point, char mark) {
    int width = code_point < 0x80 ? 1 : utf8proc_charwidth((utf8proc_int32_t)code_point);
    for (int i = 0; i < width; i++)
        text_add_byte(marks, (char)(code_point == '\t' && mark == ' ' ? '\t' : mark));
}

/* The source line, and carets under the span. */
static void span_excerpt(Text *out, Span span) {
    Position position = span_position(span);
    Chars line = source_line(span.source, position.line);
    size_t line_start = span.source->line_starts[position.line - 1];
    Text marks = {0};
    text_add(out, "  ");
    for (size_t offset = 0, column = 1;
         offset < line.length && column < position.column + EXCERPT_SIDE; column++) {
        bool marked = line_start + offset < span.end;
        uint32_t code_point = chars_next(line, &offset);
        if (column + EXCERPT_SIDE < position.column)
            continue;
        text_add_code_point(out, code_point < ' ' && code_point != '\t' ? '?' : code_point);
        if (column < position.column || marked)
            add_marks(&marks, code_point, column < position.column ? ' ' : '^');
    }
    if (marks.count == 0 || VEC_LAST(&marks) != '^')
        text_add_byte(&marks, '^');
    text_format(out, "\n  %s\n", text_string(&marks));
    text_free(&marks);
}

void diagnostic_format(Text *out, const Diagnostic *diagnostic, bool colour) {
    bool error = diagnostic->severity == SEVERITY_ERROR;
    if (diagnostic->span.source)
        span_format(out, diagnostic->span);
    else
        text_add(out, "ora");
    const char *paint = error ? "\033[1;31m" : "\033[1;35m";
    text_format(out, ": %s%s:%s %s\n", colour ? paint : "", error ? "error" : "warning",
                colour ? "\033[0m" : "", diagnostic->message);
    /* The library's text would show names that a program cannot use. */
    if (diagnostic->span.source && !diagnostic->span.source->built_in)
        span_excerpt(out, diagnostic->span);
}
