/* Law = Header Expr '==' Expr ('where' ID 'notin' ID (',' ID 'notin' ID)*)?
 * Header = ('not' | 'bounded')? 'law' NAME ':'
 *
 * The tokens are cut into these pieces, and each expression goes to the language's own parser. */
#include "props/laws/identities/law.h"

#include "props/laws/identities/names.h"
#include "props/laws/identities/sides.h"
#include "semantics/syntax/parsing.h"

#include <string.h>

typedef struct {
    LawFile *file;
    Sources *sources;
    const Token *at, *end; /* what is left of the law being read */
} Reader;

LawFile *law_file_new(Budget *budget) {
    LawFile *file = NEW(LawFile, 1);
    file->program = program_new(budget);
    file->program->dialect = DIALECT_ORA;
    return file;
}

static void law_free(Law *law) {
    for (size_t i = 0; i < law->placeholders.count; i++)
        VEC_FREE(&law->placeholders.items[i].variables);
    VEC_FREE(&law->placeholders);
}

void law_file_free(LawFile *file) {
    for (size_t i = 0; i < file->laws.count; i++)
        law_free(&file->laws.items[i]);
    VEC_FREE(&file->laws);
    arena_free(&file->trees);
    program_free(file->program);
    free(file);
}

static bool is_expectation(const Token *token) {
    return token_is_word(token, "not") || token_is_word(token, "bounded");
}

static bool starts_header(const Token *token) {
    return token_is_word(token + is_expectation(token), "law");
}

static bool expected(Reader *reader, const char *what) {
    const Token *token = reader->at < reader->end ? reader->at : reader->end - 1;
    Span span = token->span;
    if (reader->at == reader->end)
        span.start = span.end;
    report_error(reader->sources, span, "expected %s", what);
    return false;
}

/* The tokens' text, with one blank wherever there was space. */
static const char *spelling(Reader *reader, const Token *first, const Token *end) {
    Text text = {0};
    for (const Token *token = first; token < end; token++) {
        if (token > first && token->span.start < token[-1].span.end)
            continue; /* the second half of a typeset symbol */
        text_add(&text, token > first && token->span.start > token[-1].span.end ? " " : "");
        text_add_chars(&text, span_text(token->span));
    }
    const char *kept = arena_string(&reader->file->trees, text_string(&text));
    text_free(&text);
    return kept;
}

/* The word could also be a placeholder, but then an operator or the end of the side follows. */
static void read_expectation(Reader *reader, Law *law) {
    const Token *next = reader->at + 1;
    if (is_expectation(reader->at) && next < reader->end && next->after_space &&
        (next->kind != TOKEN_SYMBOL || token_is(next, "(")))
        law->expected = token_is_word(reader->at++, "not") ? LAW_REFUTED : LAW_BOUNDED;
}

static bool read_header(Reader *reader, Law *law) {
    const Token *first = ++reader->at;
    while (reader->at < reader->end && !token_is(reader->at, ":") &&
           (reader->at == first || !reader->at->after_space))
        reader->at++;
    if (reader->at == first)
        return expected(reader, "the law's name");
    if (reader->at == reader->end || !token_is(reader->at, ":"))
        return expected(reader, "':' after the law's name");
    law->name = spelling(reader, first, reader->at++);
    for (size_t i = 0; i < reader->file->laws.count; i++)
        if (strcmp(reader->file->laws.items[i].name, law->name) == 0) {
            report_warning(reader->sources, first->span, "an earlier law is also named '%s'",
                           law->name);
            break;
        }
    return true;
}

static void name_by_number(Reader *reader, Law *law) {
    Text name = {0};
    text_format(&name, "law-%zu", reader->file->laws.count + 1);
    law->name = arena_string(&reader->file->trees, text_string(&name));
    text_free(&name);
}

static bool is_equals(const Token *token) {
    return token_is(token, "=") && token_is(token + 1, "=") && !token[1].after_space;
}

/* The expression that runs up to the next `==` or `where`. */
static const Node *read_side(Reader *reader) {
    ParseTotals totals = {0};
    Parser parser = {.program = reader->file->program,
                     .arena = &reader->file->trees,
                     .source = reader->end->span.source,
                     .dialect = DIALECT_ORA,
                     .totals = &totals};
    while (reader->at < reader->end && !is_equals(reader->at) &&
           !token_is_word(reader->at, "where"))
        VEC_PUSH(&parser.tokens.tokens, *reader->at++);
    if (parser.tokens.tokens.count == 0) {
        expected(reader, "an expression");
        return NULL;
    }
    Span end = reader->at[-1].span;
    end.start = end.end;
    VEC_PUSH(&parser.tokens.tokens, (Token){.kind = TOKEN_END, .span = end, .text = ""});
    const Node *side = parse_expression(&parser);
    if (peek_token(&parser, 0)->kind != TOKEN_END)
        parse_expected(&parser, "an operator, a combinator or the end of this side");
    return parser_close(&parser) ? side : NULL;
}

static bool read_sides(Reader *reader, Law *law) {
    law->sides[LEFT] = read_side(reader);
    if (!law->sides[LEFT])
        return false;
    if (reader->at == reader->end || !is_equals(reader->at))
        return expected(reader, "'==' and the other side of the law");
    reader->at += 2;
    law->sides[RIGHT] = read_side(reader);
    return law->sides[RIGHT] != NULL;
}

static const Token *take_name(Reader *reader, const char *word, const char *what) {
    if (reader->at < reader->end && reader->at->kind == TOKEN_NAME &&
        (!word || token_is_word(reader->at, word)))
        return reader->at++;
    expected(reader, what);
    return NULL;
}

static void forbid(Placeholder *placeholder, const char *variable) {
    LawNames *variables = &placeholder->variables;
    size_t kept = 0;
    for (size_t i = 0; i < variables->count; i++)
        if (strcmp(variables->items[i], variable) != 0)
            variables->items[kept++] = variables->items[i];
    variables->count = kept;
}

static bool read_condition(Reader *reader, Law *law, const LawNames *bound) {
    const Token *x = take_name(reader, NULL, "a variable, as in 'x notin f'");
    if (!x || !take_name(reader, "notin", "'notin'"))
        return false;
    const Token *f = take_name(reader, NULL, "the name of an expression after 'notin'");
    if (!f)
        return false;
    size_t index = law_find_placeholder(law, f->text);
    if (law_names_find(bound, x->text) == bound->count)
        report_error(reader->sources, x->span, "this law binds no variable '%s'", x->text);
    else if (index == law->placeholders.count)
        report_error(reader->sources, f->span, "'%s' stands for no expression in this law",
                     f->text);
    else
        forbid(&law->placeholders.items[index], x->text);
    return reader->sources->errors == 0;
}

static bool read_conditions(Reader *reader, Law *law, const LawNames *bound) {
    if (reader->at < reader->end && !token_is_word(reader->at, "where"))
        return expected(reader, "'where' or the end of the law, which has one '=='");
    while (reader->at < reader->end) {
        reader->at++;
        if (!read_condition(reader, law, bound))
            return false;
        if (reader->at < reader->end && !token_is(reader->at, ","))
            return expected(reader, "',' or the end of the law");
    }
    return true;
}

static bool check_tokens(Reader *reader) {
    if (reader->end - reader->at > LIMIT_LAW_TOKENS)
        report_error(reader->sources, reader->at->span, "a law may have at most %d tokens",
                     LIMIT_LAW_TOKENS);
    for (const Token *token = reader->at; token < reader->end && !reader->sources->errors; token++)
        if (token->kind == TOKEN_BAD)
            report_error(reader->sources, token->span, "%s", token->text);
        else if (token_is(token, "include"))
            report_error(reader->sources, token->span, "a law cannot include a file");
    return reader->sources->errors == 0;
}

static bool read_law(Reader *reader, Law *law, bool bare) {
    if (!check_tokens(reader))
        return false;
    read_expectation(reader, law);
    if (!token_is_word(reader->at, "law")) {
        if (!bare)
            return expected(reader, "'law NAME:', 'not law NAME:' or 'bounded law NAME:'");
        name_by_number(reader, law);
    } else if (!read_header(reader, law)) {
        return false;
    }
    law->statement = spelling(reader, reader->at, reader->end);
    if (!read_sides(reader, law))
        return false;
    LawNames bound = law_find_names(reader->file, law);
    bool read = read_conditions(reader, law, &bound) && sides_check(reader->file, law);
    VEC_FREE(&bound);
    return read;
}

bool law_file_read(LawFile *file, const Source *source, bool bare) {
    Sources *sources = &file->program->sources;
    if (!source || sources->errors > 0)
        return false;
    Tokens tokens = tokenize(file->program, source, DIALECT_ORA);
    Reader reader = {file, sources, .end = tokens.tokens.items};
    if (reader.end->kind == TOKEN_END)
        report_error(sources, reader.end->span, "there is no law here");
    while (reader.end->kind != TOKEN_END && sources->errors == 0) {
        reader.at = reader.end;
        reader.end += starts_header(reader.at) && is_expectation(reader.at) ? 2 : 1;
        while (reader.end->kind != TOKEN_END &&
               !(reader.end->opens_line && starts_header(reader.end)))
            reader.end++;
        Law law = {0};
        if (read_law(&reader, &law, bare))
            VEC_PUSH(&file->laws, law);
        else
            law_free(&law);
    }
    tokens_free(&tokens);
    return sources->errors == 0;
}

bool law_file_read_text(LawFile *file, const char *name, Chars bytes, bool bare) {
    return law_file_read(file, sources_add(&file->program->sources, name, bytes, (Span){0}), bare);
}
