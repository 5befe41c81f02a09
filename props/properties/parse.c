#include "props/properties/parse.h"

#include "props/properties/output_block.h"
#include "props/properties/table.h"
#include "props/properties/unread.h"
#include "props/properties/value_name.h"
#include "support/suggest.h"

#include <ctype.h>
#include <string.h>

static size_t blank_at(Span span, uint32_t offset) {
    const char *at = span.source->text.bytes + offset;
    if (offset + 2 <= span.end && memcmp(at, "\xC2\xA0", 2) == 0)
        return 2;
    return offset < span.end && isspace((unsigned char)*at);
}

static Span trimmed(Span span) {
    while (blank_at(span, span.start) > 0)
        span.start += (uint32_t)blank_at(span, span.start);
    while (span.end > span.start && blank_at(span, span.end - 1) > 0)
        span.end--;
    return span;
}

/* Takes the first word off `rest`. */
static Span take_word(Span *rest) {
    Span word = {rest->source, rest->start, rest->start};
    const char *bytes = rest->source->text.bytes;
    while (word.end < rest->end && (isalpha((unsigned char)bytes[word.end]) ||
                                    ((bytes[word.end] == '-' || bytes[word.end] == '_') &&
                                     isalpha((unsigned char)bytes[word.end + 1]))))
        word.end++;
    *rest = trimmed((Span){rest->source, word.end, rest->end});
    return word;
}

static bool parse_value(Program *program, Span rest, Property *property) {
    bool named = name_value(program, span_text(rest), &property->value);
    if (!named)
        report_error(
            &program->sources, rest,
            "'%s' takes a value as 'ora explore' prints it, such as 1, \"a\" or (0, [true])",
            property->type->keyword);
    return named;
}

static bool parse_multisets(Program *program, Span rest, Property *property) {
    property->list_count = name_multisets(program, span_text(rest), &property->lists);
    if (property->list_count == 0)
        report_error(&program->sources, rest,
                     "'outcomes' takes lists of values, such as: outcomes [1], [2, 3]");
    return property->list_count > 0;
}

static bool parse_keyword(Program *program, Span word, Property *property) {
    Suggestion suggestion = {
        .wanted = arena_text(&program->arena, span_text(word).bytes, span_text(word).length)};
    for (size_t i = 0; i < keyword_count(); i++) {
        const char *name = keyword_at(i, property);
        if (strcmp(name, suggestion.wanted) == 0)
            return true;
        suggestion_offer(&suggestion, name);
        if (!suggestion.best && strlen(suggestion.wanted) > 3 &&
            strncmp(name, suggestion.wanted, strlen(suggestion.wanted)) == 0)
            suggestion = (Suggestion){suggestion.wanted, name, SIZE_MAX};
    }
    static const char *const prefixes[] = {"not", "fair", "strongly-fair"};
    for (size_t i = 0; i < COUNT(prefixes); i++)
        if (strcmp(prefixes[i], suggestion.wanted) != 0)
            suggestion_offer(&suggestion, prefixes[i]);
    if (suggestion.best)
        report_error(&program->sources, word, "unknown property '%s'; did you mean '%s'?",
                     suggestion.wanted, suggestion.best);
    else
        report_error(&program->sources, word,
                     "unknown property '%s'; 'ora check --help' lists them", suggestion.wanted);
    return false;
}

static bool parse_expression_operand(Program *program, Span rest, Property *property) {
    Query *query = ARENA_NEW(&program->arena, Query, 1);
    if (!compile_query(program, rest, query))
        return false;
    property->watched = (Watched){query, 1, levels_needed(program, query, 1)};
    return true;
}

static bool parse_formula_operand(Program *program, Span rest, Property *property) {
    property->formula = parse_formula(program, rest);
    if (property->formula)
        property->watched = property->formula->watched;
    return property->formula != NULL;
}

static bool fits_fairness(Program *program, Span word, Property *property) {
    if (property->fairness == FAIRNESS_NONE || property->type == &ltl_property)
        return true;
    if (property->type != &terminates_property) {
        report_error(&program->sources, word, "fairness goes only before 'terminates' and 'ltl'");
        return false;
    }
    property->type = &fair_terminates_property;
    return true;
}

static bool parse_operand(Program *program, Span rest, Property *property) {
    if (property->type->operand == OPERAND_EXPRESSION)
        return parse_expression_operand(program, rest, property);
    if (property->type->operand == OPERAND_FORMULA)
        return parse_formula_operand(program, rest, property);
    if (property->type->operand == OPERAND_MULTISETS)
        return parse_multisets(program, rest, property);
    if (property->type->operand == OPERAND_VALUE)
        return parse_value(program, rest, property);
    if (rest.start < rest.end && strncmp(span_text(rest).bytes, "--", 2) != 0) {
        report_error(&program->sources, rest,
                     "this property takes nothing after its name; write one property a line");
        return false;
    }
    if (property->type == &output_property &&
        (property->list_count = output_blocks(program, &property->lists)) == 0) {
        report_error(&program->sources, property->span, "%s has no OUTPUT: block",
                     program->source->name);
        return false;
    }
    return true;
}

static void parse_property(Program *program, Span line, Properties *out) {
    Span rest = trimmed(line);
    Property property = {
        .text = arena_text(&program->arena, span_text(rest).bytes, span_text(rest).length),
        .span = rest};
    Span word = take_word(&rest);
    for (; chars_equal(span_text(word), chars_of("not")); word = take_word(&rest))
        property.negated = !property.negated;
    property.fairness = fairness_named(span_text(word));
    word = property.fairness != FAIRNESS_NONE ? take_word(&rest) : word;
    if (word.start == word.end)
        report_error(&program->sources, rest,
                     "expected a property, such as deadlock-free or never 5");
    else if (parse_keyword(program, word, &property) && fits_fairness(program, word, &property) &&
             parse_operand(program, rest, &property))
        VEC_PUSH(out, property);
}

void parse_properties(Program *program, const char *name, const char *text, Properties *out) {
    const Source *source = sources_add(&program->sources, name, chars_of(text), (Span){0});
    bool any = false;
    for (size_t line = 1; source && line <= source->lines; line++) {
        uint32_t start = source->line_starts[line - 1];
        Span span =
            trimmed((Span){source, start, start + (uint32_t)source_line(source, line).length});
        if (span.start < span.end || (!any && line == source->lines)) {
            parse_property(program, span, out);
            any = true;
        }
    }
}

void annotated_properties(Program *program, Properties *out) {
    size_t given = out->count;
    for (size_t i = 0; i < program->comments.count; i++) {
        Span comment = program->comments.items[i];
        if (is_property_line(program, comment))
            parse_property(program, (Span){comment.source, comment.start + 3, comment.end}, out);
    }
    bool checks_output = out->count == given; /* by default, or else it was left out on purpose */
    for (size_t i = 0; i < out->count; i++)
        checks_output = checks_output || out->items[i].type == &output_property;
    warn_of_unread_properties(program);
    warn_of_unread_blocks(program, checks_output);
}

void default_properties(Program *program, Properties *out) {
    const TextList *blocks = NULL;
    parse_properties(program, "<default>",
                     output_blocks(program, &blocks) > 0 ? "bubble\nconsistency\noutput"
                                                         : "bubble\nconsistency",
                     out);
    for (size_t i = 0; i < out->count; i++)
        out->items[i].by_default = true;
}

static void drop_repeats(Properties *properties) {
    Texts seen = {0};
    size_t kept = 0;
    for (size_t i = 0; i < properties->count; i++)
        if (texts_intern(&seen, chars_of(properties->items[i].text)) > kept)
            properties->items[kept++] = properties->items[i];
    properties->count = kept;
    texts_free(&seen);
}

void wanted_properties(Program *program, const char *const *asked, size_t count, Properties *out) {
    for (size_t i = 0; i < count; i++)
        parse_properties(program, "<property>", asked[i], out);
    annotated_properties(program, out);
    drop_repeats(out);
    if (out->count == 0 && program->sources.errors == 0)
        default_properties(program, out);
}
