#include "props/properties/unread.h"

#include "props/properties/value_name.h"
#include "semantics/syntax/comment.h"

#include <string.h>

#define HOW_TO_WRITE                                                                               \
    "an OUTPUT block lies in a {- comment, from a line 'OUTPUT:' or 'OUTPUT:PERMUTABLE' to a "     \
    "line '-}', both with nothing before them"

static bool opens_line(Span span) {
    return span.start == 0 || span.source->text.bytes[span.start - 1] == '\n';
}

/* Whether output_blocks takes it for a heading. */
static bool is_heading(Span line) {
    return opens_line(line) && chars_start_with(span_text(line), "OUTPUT:");
}

static bool is_result(Program *program, Span text) {
    return chars_start_with(span_text(text), "Error:") ||
           name_value(program, span_text(text), &(Chars){0});
}

/* The next line with something on it, of this comment or of a `--` comment on the line below. */
static Span line_after(const Program *program, size_t index, Span line, Span rest) {
    const Span *next = &program->comments.items[index + 1];
    if (span_is_empty(rest) && index + 1 < program->comments.count && next->source == line.source &&
        span_position(*next).line == span_position(line).line + 1)
        rest = *next;
    Span after = rest;
    while (!span_is_empty(rest) && span_is_empty(after = take_comment_line(&rest))) {
    }
    return after;
}

/* Prose says "output: the sum", or has "Output:" above an indented paragraph. */
static bool is_meant_as_heading(Program *program, size_t index, Span line, Span rest) {
    bool in_block = chars_start_with(span_text(program->comments.items[index]), "{-");
    bool capitals = chars_start_with(span_text(line), "OUTPUT");
    Span text = line;
    if (!take_comment_text(&text, "output"))
        return false;
    take_comment_text(&text, "s");
    bool colon = take_comment_text(&text, ":");
    if (take_comment_text(&text, "permutable"))
        return true;
    if (!span_is_empty(text))
        return colon && (in_block || capitals) && is_result(program, text);
    Span next = line_after(program, index, line, rest);
    if (colon && (capitals || (in_block && (span_is_empty(next) || opens_line(next)))))
        return true;
    return (colon || in_block) && !span_is_empty(next) && is_result(program, next);
}

static bool has_plain_end(Span heading) {
    Chars text = span_text(heading);
    return chars_equal(text, chars_of("OUTPUT:")) ||
           chars_equal(text, chars_of("OUTPUT:PERMUTABLE")) ||
           chars_equal(text, chars_of("OUTPUT:PERMUTABLE:"));
}

/* Checks the block under a heading, and takes its lines off the rest of its comment. */
static void check_block(Program *program, Span heading, Span *rest, bool checked) {
    Sources *sources = &program->sources;
    const char *from = heading.source->text.bytes + heading.end;
    const char *end = memmem(from, rest->end - heading.end, "\n-}", strlen("\n-}"));
    if (!end) {
        report_warning(sources, heading,
                       "this block does not end with its comment; put the '-}' at the start of a "
                       "line of its own");
        rest->start = rest->end;
        return;
    }
    if (!has_plain_end(heading))
        report_warning(sources, heading,
                       "what follows 'OUTPUT:' is ignored, unless it is 'PERMUTABLE' with no blank "
                       "before it; the results start on the next line");
    else if (!checked)
        report_warning(
            sources, heading,
            "this block is not checked, since the file has properties; add '--@ output'");
    while (rest->start <= heading.end + (size_t)(end - from)) {
        Span line = take_comment_line(rest);
        if (is_heading(line))
            report_warning(sources, line,
                           "this is read as a result of the block above; give each block a comment "
                           "of its own");
    }
}

static void check_comment(Program *program, size_t index, bool checked) {
    for (Span rest = program->comments.items[index]; !span_is_empty(rest);) {
        Span line = take_comment_line(&rest);
        bool included = line.source != program->source;
        if (is_heading(line) && !included)
            check_block(program, line, &rest, checked);
        else if (is_meant_as_heading(program, index, line, rest))
            report_warning(&program->sources, line, "%s",
                           included ? "an OUTPUT block in an included file is not checked; move it "
                                      "to the main file"
                                    : "this is only a comment, and is not checked; " HOW_TO_WRITE);
    }
}

void warn_of_unread_blocks(Program *program, bool checked) {
    for (size_t i = 0; i < program->comments.count; i++)
        check_comment(program, i, checked);
}
