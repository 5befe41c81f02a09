#include "semantics/syntax/parsing.h"

#include "semantics/syntax/foreign.h"
#include "semantics/syntax/paren_line.h"
#include "support/limits.h"

#include <string.h>

void parser_open(Parser *parser) {
    parser->tokens = tokenize(parser->program, parser->source, parser->dialect);
}

bool parser_close(Parser *parser) {
    Foreign foreign = parser->failed && parser->error
                          ? foreign_syntax(&parser->tokens, parser->error_span)
                          : (Foreign){0};
    if (foreign.message)
        report_error(&parser->program->sources, foreign.span, "%s", foreign.message);
    else if (parser->failed && parser->error)
        report_error(&parser->program->sources, parser->error_span, "%s", parser->error);
    tokens_free(&parser->tokens);
    return !parser->failed;
}

const Token *peek_token(const Parser *parser, size_t ahead) {
    size_t last = parser->tokens.tokens.count - 1;
    return &parser->tokens.tokens.items[parser->failed ? last : MIN(parser->at + ahead, last)];
}

const Token *take_token(Parser *parser) {
    const Token *token = peek_token(parser, 0);
    parser->at += token->kind != TOKEN_END;
    return token;
}

bool token_is(const Token *token, const char *text) {
    return (token->kind == TOKEN_SYMBOL || token->kind == TOKEN_KEYWORD) && *token->text == *text &&
           strcmp(token->text, text) == 0;
}

bool sees(const Parser *parser, const char *text) { return token_is(peek_token(parser, 0), text); }

bool accept(Parser *parser, const char *text) {
    bool seen = sees(parser, text);
    parser->at += seen;
    return seen;
}

void expect(Parser *parser, const char *text) {
    if (accept(parser, text) || parser->failed)
        return;
    Text quoted = {0};
    text_format(&quoted, "'%s'", text);
    parse_expected(parser, text_string(&quoted));
    text_free(&quoted);
}

const char *expect_name(Parser *parser, const char *what) {
    if (peek_token(parser, 0)->kind != TOKEN_NAME)
        parse_expected(parser, what);
    return take_token(parser)->text;
}

void parse_error(Parser *parser, Span span, const char *format, ...) {
    if (parser->failed)
        return;
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    parser->error = arena_string(parser->arena, text_string(&message));
    parser->error_span = span;
    parser->failed = true;
    text_free(&message);
}

bool token_is_word(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && strcmp(token->text, word) == 0;
}

bool continues_line(const Parser *parser, const Token *open, bool may_end_declaration) {
    return parser->dialect == DIALECT_ORC2 &&
           (!may_end_declaration ||
            note_paren_line(parser->program, (ParenLine){open->span, parser->declared}));
}

/* The likely slip behind an unexpected token. */
static const char *hint(const Parser *parser, const Token *token) {
    const Token *before = parser->at > 0 ? token - 1 : token;
    if (token_is(token, ">") && token_is(before, ">") && !token->after_space)
        return "; a sequence is written >> or >x>";
    if (token_is(token, "|") && (before == token || token_is(before, "=") || token_is(before, "(")))
        return ", which goes only between branches";
    if (token_is(token, "=") && before != token && token_is(before, "="))
        return "; equality is written with one '='";
    if (parser->dialect == DIALECT_ORC2 && (token_is(token, "&") || token_is(token, "++")))
        return ", which needs --dialect ora";
    if (token_is(token, "if") || token_is(token, "lambda") || token_is(token, "val") ||
        token_is(token, "def") || token_is(token, "atomic"))
        return ", which needs parentheses to be an operand, and cannot be a name";
    return "";
}

void parse_expected(Parser *parser, const char *what) {
    const Token *token = peek_token(parser, 0);
    Chars found = span_text(token->span);
    if (token->kind == TOKEN_BAD)
        parse_error(parser, token->span, "%s", token->text);
    else if (token->kind == TOKEN_END)
        parse_error(parser, token->span, "expected %s, but the text ends", what);
    else if (token->kind == TOKEN_STRING || found.length > 40)
        parse_error(parser, token->span, "expected %s, but found a %s", what,
                    token->kind == TOKEN_NAME ? "name" : "literal");
    else
        parse_error(parser, token->span, "expected %s, but found '%.*s'%s", what, (int)found.length,
                    found.bytes, hint(parser, token));
}

void roll_back(Parser *parser, size_t at) {
    parser->at = at;
    parser->failed = false;
}

static void refuse_nesting(Parser *parser, Span span) {
    parse_error(parser, span, "this is nested deeper than the limit of %d", LIMIT_NESTING);
}

const Node *nested(Parser *parser, Production *production) {
    if (parser->totals->nesting >= LIMIT_NESTING)
        refuse_nesting(parser, peek_token(parser, 0)->span);
    if (parser->failed)
        return node_leaf(parser, NODE_WILDCARD, parser->at);
    parser->totals->nesting++;
    const Node *node = production(parser);
    parser->totals->nesting--;
    return node;
}

const Node *enclosed(Parser *parser, Production *production) {
    bool outer = parser->may_end_declaration;
    parser->may_end_declaration = false;
    const Node *node = nested(parser, production);
    parser->may_end_declaration = outer;
    return node;
}

Node *node_of(Parser *parser, NodeKind kind, size_t first, const Node *const *parts, size_t count) {
    const Token *tokens = parser->tokens.tokens.items;
    Span span = tokens[first].span;
    span.end = parser->at > first ? tokens[parser->at - 1].span.end : span.start;
    Node *node = ARENA_NEW(parser->arena, Node, 1);
    *node = (Node){.kind = kind,
                   .span = span,
                   .count = count,
                   .parts = arena_copy(parser->arena, parts, count, sizeof(Node *))};
    for (size_t i = 0; i < count; i++)
        node->depth = MAX(node->depth, parts[i]->depth + 1);
    if (node->depth > LIMIT_NESTING)
        refuse_nesting(parser, peek_token(parser, 0)->span);
    return node;
}

Node *node_from(Parser *parser, NodeKind kind, size_t first, Nodes *parts) {
    Node *node = node_of(parser, kind, first, parts->items, parts->count);
    VEC_FREE(parts);
    return node;
}

Node *node_leaf(Parser *parser, NodeKind kind, size_t first) {
    return node_of(parser, kind, first, NULL, 0);
}

Node *parse_name(Parser *parser, NodeKind kind, const char *what) {
    size_t first = parser->at;
    const char *name = expect_name(parser, what);
    Node *node = node_leaf(parser, kind, first);
    node->name = name;
    return node;
}

static void expect_comma_or(Parser *parser, const char *close) {
    if (accept(parser, close) || parser->failed)
        return;
    Text what = {0};
    text_format(&what, "',' or '%s'", close);
    parse_expected(parser, text_string(&what));
    text_free(&what);
}

void parse_items(Parser *parser, Production *item, const char *close, Nodes *out) {
    if (accept(parser, close))
        return;
    do
        VEC_PUSH(out, enclosed(parser, item));
    while (accept(parser, ","));
    expect_comma_or(parser, close);
}

void parse_entries(Parser *parser, const char *separator, Production *item, Nodes *out) {
    if (accept(parser, ".}"))
        return;
    do {
        size_t first = parser->at;
        const char *name = expect_name(parser, "a field's name");
        expect(parser, separator);
        const Node *part = enclosed(parser, item);
        Node *entry = node_of(parser, NODE_ENTRY, first, &part, 1);
        entry->name = name;
        VEC_PUSH(out, entry);
    } while (accept(parser, ","));
    expect_comma_or(parser, ".}");
}
