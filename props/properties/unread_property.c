#include "props/properties/unread.h"

#include "props/properties/table.h"
#include "props/properties/value_name.h"
#include "semantics/syntax/comment.h"
#include "support/suggest.h"

#include <ctype.h>
#include <string.h>

enum { ONE_EDIT = 2, SHORTEST_MISSPELT = 5 };

/* The type whose keyword the word is, in either case or but for one slip; or NULL. */
static const PropertyType *type_meant(Span word) {
    Text lower = {0};
    for (size_t i = 0; i < span_text(word).length; i++)
        text_add_byte(&lower, (char)tolower((unsigned char)span_text(word).bytes[i]));
    const PropertyType *meant = NULL;
    for (size_t i = 0; i < keyword_count(); i++) {
        Property property;
        Suggestion near = {.wanted = text_string(&lower)};
        suggestion_offer(&near, keyword_at(i, &property));
        if (near.best && near.distance <= (lower.count < SHORTEST_MISSPELT ? 0 : ONE_EDIT))
            meant = property.type;
    }
    text_free(&lower);
    return meant;
}

/* Anything but prose will do, since the value may have a slip in it too. */
static bool is_operand(Program *program, Span rest) {
    Span after_word = rest;
    take_comment_word(&after_word);
    return !span_is_empty(rest) &&
           (span_is_empty(after_word) || strchr("([{<\"", *span_text(rest).bytes) ||
            name_value(program, span_text(rest), &(Chars){0}));
}

static bool reads_as_property(Program *program, Span text) {
    Span rest = text, word = take_comment_word(&rest);
    for (; chars_equal(span_text(word), chars_of("not")); word = take_comment_word(&rest))
        text = rest;
    if (fairness_named(span_text(word)) != FAIRNESS_NONE) {
        text = rest;
        word = take_comment_word(&rest);
    }
    const PropertyType *type = type_meant(word);
    if (!type) /* it may be "deadlock free" */
        return type_meant(text) && type_meant(text)->operand == OPERAND_NONE;
    if (type->operand >= OPERAND_EXPRESSION) /* and not prose about one */
        return memchr(span_text(rest).bytes, type->operand == OPERAND_FORMULA ? '{' : '?',
                      span_text(rest).length) &&
               !memchr(span_text(rest).bytes, ',', span_text(rest).length) &&
               *span_text(rest).bytes != ':';
    if (type->operand != OPERAND_NONE)
        return is_operand(program, rest);
    return span_is_empty(rest) || take_comment_text(&rest, "--");
}

static void warn(Program *program, Span line, Span text) {
    report_warning(&program->sources, line,
                   line.source == program->source
                       ? "this is only a comment, and is not checked; a property is a comment of "
                         "its own, written '--@ %.*s'"
                       : "a property in an included file is not checked; write '--@ %.*s' in the "
                         "main file",
                   (int)span_text(text).length, span_text(text).bytes);
}

static void check_comment(Program *program, Span comment) {
    bool marked = chars_start_with(span_text(comment), "--@");
    for (Span lines = comment; !span_is_empty(lines);) {
        Span line = take_comment_line(&lines), text = after_mark(line);
        if (!span_is_empty(text) && (marked || reads_as_property(program, text)))
            warn(program, marked ? comment : line, text);
    }
}

void warn_of_unread_properties(Program *program) {
    for (size_t i = 0; i < program->comments.count; i++)
        if (!is_property_line(program, program->comments.items[i]))
            check_comment(program, program->comments.items[i]);
}
