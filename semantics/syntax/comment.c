#include "semantics/syntax/comment.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

static bool is_blank(uint32_t c) {
    return c == '\t' || c == '\f' || c == 0x200B || c == 0xFEFF ||
           utf8proc_category((utf8proc_int32_t)c) == UTF8PROC_CATEGORY_ZS;
}

static bool is_margin(uint32_t c) {
    return is_blank(c) || c == '{' || c == '*' || c == '|' ||
           utf8proc_category((utf8proc_int32_t)c) == UTF8PROC_CATEGORY_PD;
}

/* The last two are the full-width forms. */
static bool is_mark(uint32_t c) { return c == '@' || c == '!' || c == 0xFF20 || c == 0xFF01; }
static bool is_mark_or_blank(uint32_t c) { return is_mark(c) || is_blank(c); }

static bool is_in_word(uint32_t c) {
    return c < 0x80 ? isalnum((int)c) || c == '_' || c == '\'' : !is_blank(c);
}

static Span skip(Span span, bool (*test)(uint32_t c)) {
    for (size_t next = span.start; !span_is_empty(span); span.start = (uint32_t)next)
        if (!test(chars_next(span.source->text, &next)))
            break;
    return span;
}

Span take_comment_line(Span *rest) {
    const char *bytes = rest->source->text.bytes;
    const char *end = memchr(bytes + rest->start, '\n', rest->end - rest->start);
    Span line = {rest->source, rest->start, end ? (uint32_t)(end - bytes) : rest->end};
    rest->start = MIN(line.end + 1, rest->end);
    if (!end && line.end - line.start >= 2 && strncmp(bytes + line.end - 2, "-}", 2) == 0)
        for (line.end--; !span_is_empty(line) && bytes[line.end - 1] == '-';)
            line.end--;
    while (!span_is_empty(line) && isspace((unsigned char)bytes[line.end - 1]))
        line.end--;
    return skip(line, is_margin);
}

Span take_comment_word(Span *rest) {
    Span after = skip(*rest, is_in_word);
    while (after.start > rest->start && after.start + 1 < after.end &&
           *span_text(after).bytes == '-' && isalpha((unsigned char)span_text(after).bytes[1]))
        after = skip((Span){after.source, after.start + 1, after.end}, is_in_word);
    Span word = {rest->source, rest->start, after.start};
    *rest = skip(after, is_blank);
    return word;
}

bool take_comment_text(Span *rest, const char *text) {
    size_t length = strlen(text);
    if (span_text(*rest).length < length || strncasecmp(span_text(*rest).bytes, text, length) != 0)
        return false;
    *rest = skip((Span){rest->source, rest->start + (uint32_t)length, rest->end}, is_blank);
    return true;
}

Span after_mark(Span line) {
    while (!span_is_empty(line) && skip(line, is_mark).start == line.start) {
        const char *dashes = memmem(span_text(line).bytes, span_text(line).length, "--", 2);
        line.start = dashes ? (uint32_t)(dashes - line.source->text.bytes) : line.end;
        line = skip(line, is_margin);
    }
    return skip(line, is_mark_or_blank);
}
