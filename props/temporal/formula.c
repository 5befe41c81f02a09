#include "props/temporal/formula.h"

#include "props/properties/value_match.h"
#include "props/properties/value_name.h"

#include <ctype.h>
#include <string.h>

/* After an error it reads nothing more. MOST_FORMULA_PARTS bounds its recursion. */
typedef struct {
    Program *program;
    Span rest;
    VEC(Subformula) parts;
    VEC(Query) queries;
    VEC(Chars) values;
    uint32_t temporal, depth;
    bool failed;
} FormulaReader;

static const char *ahead(FormulaReader *r) {
    const char *bytes = r->rest.source->text.bytes;
    while (r->rest.start < r->rest.end && isspace((unsigned char)bytes[r->rest.start]))
        r->rest.start++;
    if (r->failed || chars_start_with(span_text(r->rest), "--"))
        r->rest.start = r->rest.end;
    return bytes + r->rest.start;
}

static bool is_word_byte(char c) { return isalnum((unsigned char)c) || c == '_' || c == '\''; }

static bool take(FormulaReader *r, const char *text) {
    const char *at = ahead(r);
    bool there = chars_start_with(span_text(r->rest), text) &&
                 !(is_word_byte(*text) && is_word_byte(at[strlen(text)]));
    r->rest.start += there ? (uint32_t)strlen(text) : 0;
    return there;
}

static uint32_t fail(FormulaReader *r, Span span, const char *message) {
    if (!r->failed)
        report_error(&r->program->sources, span, "%s", message);
    r->failed = true;
    return 0;
}

static uint32_t expected(FormulaReader *r, const char *message) {
    const char *at = ahead(r);
    uint32_t length = r->rest.start < r->rest.end;
    while (r->rest.start + length < r->rest.end &&
           (is_word_byte(*at) ? is_word_byte(at[length]) : (at[length] & 0xC0) == 0x80))
        length++;
    return fail(r, (Span){r->rest.source, r->rest.start, r->rest.start + length}, message);
}

static void refuse_size(FormulaReader *r, Span span) {
    if (!r->failed)
        report_error(&r->program->sources, span,
                     "a formula may have at most %d temporal operators, %d distinct atoms and %d "
                     "parts in all",
                     MOST_TEMPORAL_OPERATORS, MOST_ATOMS, MOST_FORMULA_PARTS);
    r->failed = true;
}

static uint32_t add(FormulaReader *r, Subformula part, uint32_t start) {
    part.span = (Span){r->rest.source, start, r->rest.start};
    while (part.span.end > start &&
           isspace((unsigned char)part.span.source->text.bytes[part.span.end - 1]))
        part.span.end--;
    part.number = is_temporal(part.connective) ? r->temporal++ : part.number;
    if (r->temporal > MOST_TEMPORAL_OPERATORS || r->parts.count == MOST_FORMULA_PARTS ||
        r->queries.count + r->values.count > MOST_ATOMS)
        refuse_size(r, part.span);
    VEC_PUSH(&r->parts, part);
    return (uint32_t)r->parts.count - 1;
}

/* ---- Atoms ---- */

static bool ends_value(Chars text) {
    static const char *const operators[] = {"&&",  "||",  "->",  "<->", "--",
                                            " U ", " U(", " U{", " U!"};
    for (size_t i = 0; i < COUNT(operators); i++)
        if (chars_start_with(text, operators[i]))
            return true;
    return false;
}

/* Up to a bracket that it does not open; or for a value, to an operator of the formula. */
static Span take_balanced(FormulaReader *r, bool is_value) {
    const char *bytes = r->rest.source->text.bytes;
    Span taken = r->rest;
    bool quoted = false;
    for (size_t depth = 0; r->rest.start < r->rest.end; r->rest.start++) {
        char c = bytes[r->rest.start];
        bool opens = is_value ? strchr("([{", c) != NULL : c == '{',
             closes = is_value ? strchr(")]}", c) != NULL : c == '}';
        if (!quoted && depth == 0 && (closes || (is_value && ends_value(span_text(r->rest)))))
            break;
        depth = quoted ? depth : depth + opens - closes;
        r->rest.start += quoted && c == '\\' && r->rest.start + 1 < r->rest.end;
        quoted ^= c == '"';
    }
    taken.end = r->rest.start;
    return taken;
}

static uint32_t read_state_atom(FormulaReader *r, uint32_t start) {
    Span text = take_balanced(r, false);
    if (!take(r, "}"))
        return fail(r, (Span){text.source, start, start + 1}, "this '{' is never closed");
    uint32_t number = 0;
    while (number < r->queries.count &&
           !chars_equal(span_text(r->queries.items[number].span), span_text(text)))
        number++;
    Query query;
    if (number == r->queries.count && compile_query(r->program, text, &query))
        VEC_PUSH(&r->queries, query);
    r->failed = number == r->queries.count;
    return add(r, (Subformula){FORM_STATE, .number = number}, start);
}

static uint32_t read_publication(FormulaReader *r, uint32_t start) {
    ahead(r);
    Span text = take_balanced(r, true);
    Chars name;
    if (!name_value(r->program, span_text(text), &name))
        return fail(
            r, text,
            "'published' takes a value as 'ora explore' prints it, such as 1 or (\"enter\", _)");
    uint32_t number = 0;
    while (number < r->values.count && !chars_equal(r->values.items[number], name))
        number++;
    if (number == r->values.count)
        VEC_PUSH(&r->values, name);
    return add(r, (Subformula){FORM_PUBLISHED, .number = number}, start);
}

/* ---- Operators ---- */

static uint32_t read_level(FormulaReader *r, size_t level);

static uint32_t read_primary(FormulaReader *r, uint32_t start) {
    if (take(r, "(")) {
        uint32_t inner = read_level(r, 0);
        return take(r, ")") ? inner : expected(r, "expected ')', or one of U, &&, ||, -> and <->");
    }
    if (take(r, "{"))
        return read_state_atom(r, start);
    if (take(r, "published"))
        return read_publication(r, start);
    bool truth = take(r, "true");
    if (truth || take(r, "false"))
        return add(r, (Subformula){.connective = truth ? FORM_TRUE : FORM_FALSE}, start);
    if (take(r, "X"))
        return fail(r, (Span){r->rest.source, start, start + 1},
                    "there is no \"next\": a formula cannot count steps");
    return expected(r, "expected a formula; an expression goes in braces, as in [] {x? = 0}, and "
                       "the other atoms are true, false and published V");
}

static uint32_t read_unary(FormulaReader *r) {
    static const struct {
        const char *text;
        Connective connective;
    } prefixes[] = {{"!", FORM_NOT}, {"[]", FORM_ALWAYS}, {"<>", FORM_EVENTUALLY}};
    ahead(r);
    uint32_t start = r->rest.start, part = 0;
    size_t i = 0;
    while (i < COUNT(prefixes) && !take(r, prefixes[i].text))
        i++;
    if (++r->depth > MOST_FORMULA_PARTS)
        refuse_size(r, (Span){r->rest.source, start, start + 1});
    else if (i < COUNT(prefixes))
        part = add(r, (Subformula){prefixes[i].connective, .right = read_unary(r)}, start);
    else
        part = read_primary(r, start);
    r->depth--;
    return part;
}

/* The loosest first. */
static const struct {
    const char *text;
    Connective connective;
    size_t level;
    bool groups_right;
} infixes[] = {{"->", FORM_IMPLIES, 0, true},
               {"<->", FORM_IFF, 0, true},
               {"||", FORM_OR, 1, false},
               {"&&", FORM_AND, 2, false},
               {"U", FORM_UNTIL, 3, true}};

static uint32_t read_level(FormulaReader *r, size_t level) {
    if (level > infixes[COUNT(infixes) - 1].level)
        return read_unary(r);
    ahead(r);
    uint32_t start = r->rest.start, left = read_level(r, level + 1);
    for (size_t i = 0; i < COUNT(infixes);) {
        if (infixes[i].level != level || !take(r, infixes[i].text)) {
            i++;
            continue;
        }
        uint32_t right = read_level(r, level + !infixes[i].groups_right);
        left = add(r, (Subformula){infixes[i].connective, .left = left, .right = right}, start);
    }
    return left;
}

const Formula *parse_formula(Program *program, Span text) {
    FormulaReader r = {.program = program, .rest = text};
    read_level(&r, 0);
    ahead(&r);
    if (r.rest.start < r.rest.end)
        expected(&r, "expected one of U, &&, ||, -> and <->, or the end of the formula");
    Formula *formula = ARENA_NEW(&program->arena, Formula, 1);
    *formula =
        (Formula){.count = r.parts.count,
                  .watched = {.count = r.queries.count,
                              .levels = levels_needed(program, r.queries.items, r.queries.count)},
                  .value_count = r.values.count};
    ARENA_ADOPT(&program->arena, formula->parts, &r.parts);
    ARENA_ADOPT(&program->arena, formula->watched.queries, &r.queries);
    ARENA_ADOPT(&program->arena, formula->values, &r.values);
    return r.failed ? NULL : formula;
}

Letter letter_of_publication(const Formula *formula, Chars text) {
    Letter letter = 0;
    for (size_t i = 0; i < formula->value_count; i++)
        letter |= (Letter)is_value(formula->values[i], text) << (formula->watched.count + i);
    return letter;
}
