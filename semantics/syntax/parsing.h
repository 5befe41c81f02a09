/* What the parser's files share. It is recursive descent, with one function for each production.
 *
 * After an error the parser sees only the end of the input, so every production returns at once
 * and none has to check. Where two productions start alike, an attempt is rolled back.
 *
 * A Parser owns its tokens until parser_close. The nodes belong to the arena that it borrows. */
#pragma once

#include "semantics/syntax/lexer.h"
#include "semantics/syntax/tree.h"

/* Shared by a file and all that it includes. */
typedef struct {
    size_t files, bytes, nesting;
} ParseTotals;

typedef struct Parser {
    Program *program;
    Arena *arena;
    const Source *source;
    Dialect dialect;
    const struct Parser *includer;
    ParseTotals *totals;
    Tokens tokens;
    size_t at;
    bool failed;
    bool may_end_declaration; /* a `#` could come here, since no bracket is open within it */
    Span declared;            /* the pattern of the innermost `val` */
    Span error_span;
    const char *error; /* NULL if it has been reported already */
} Parser;

void parser_open(Parser *parser);
/* Reports the error, if there was one, and returns whether there was none. */
bool parser_close(Parser *parser);

const Token *peek_token(const Parser *parser, size_t ahead);
const Token *take_token(Parser *parser);
bool token_is(const Token *token, const char *text);
/* For a word that is no keyword, and so is read as a name. */
bool token_is_word(const Token *token, const char *word);
/* Whether a `(` that opens a line goes on with the line before. */
bool continues_line(const Parser *parser, const Token *open, bool may_end_declaration);
/* These take a symbol or a keyword. */
bool sees(const Parser *parser, const char *text);
bool accept(Parser *parser, const char *text);
void expect(Parser *parser, const char *text);
const char *expect_name(Parser *parser, const char *what);

void parse_error(Parser *parser, Span span, const char *format, ...) PRINTF_LIKE(3);
/* "expected <what>, but found <the next token>" */
void parse_expected(Parser *parser, const char *what);
/* Returns to token `at`, and forgets the error. */
void roll_back(Parser *parser, size_t at);

typedef const Node *Production(Parser *parser);
/* Runs the production, unless that would nest past the limit. */
const Node *nested(Parser *parser, Production *production);

/* The same, for a production that must be followed by a closing bracket or keyword. */
const Node *enclosed(Parser *parser, Production *production);

/* These make a node that spans from token `first` to the last one taken. */
Node *node_of(Parser *parser, NodeKind kind, size_t first, const Node *const *parts, size_t count);
/* Frees `parts`. */
Node *node_from(Parser *parser, NodeKind kind, size_t first, Nodes *parts);
Node *node_leaf(Parser *parser, NodeKind kind, size_t first);
/* ID, as a node of this kind. */
Node *parse_name(Parser *parser, NodeKind kind, const char *what);
/* Item,* close */
void parse_items(Parser *parser, Production *item, const char *close, Nodes *out);
/* After `{.`: (ID separator Item),* `.}` */
void parse_entries(Parser *parser, const char *separator, Production *item, Nodes *out);

const Node *parse_expression(Parser *parser);
/* NULL if none starts here. */
const Node *parse_literal(Parser *parser);
const Node *parse_negative_number(Parser *parser);
const Node *parse_pattern(Parser *parser);
const Node *parse_type(Parser *parser);
/* After `[` or `(`: Type,* close */
const Node *parse_types(Parser *parser, const char *close);
const Node *parse_type_variables(Parser *parser);
Node *parse_clause(Parser *parser, NodeKind kind, size_t first);
/* (Decl '#'?)* */
void parse_declarations(Parser *parser, Nodes *out);
