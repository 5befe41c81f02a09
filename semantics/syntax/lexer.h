/* Text to tokens. Names and literals belong to the program; the caller frees the lists. */
#pragma once

#include "semantics/syntax/program.h"

typedef enum {
    TOKEN_END,
    TOKEN_BAD,     /* text: what is wrong. Always the last before TOKEN_END */
    TOKEN_NAME,    /* text: the name, normalised */
    TOKEN_KEYWORD, /* text: the word */
    TOKEN_SYMBOL,  /* text: the symbol, in ASCII */
    TOKEN_NUMBER,
    TOKEN_STRING,
} TokenKind;

typedef struct {
    TokenKind kind;
    bool after_space, opens_line;
    Span span;
    const char *text;
    Value value;
} Token;

typedef struct {
    VEC(Token) tokens;
    VEC(Span) comments;
} Tokens;

Tokens tokenize(Program *program, const Source *source, Dialect dialect);
/* With no comments. */
Tokens tokenize_span(Program *program, Span span, Dialect dialect);
/* The first token from `offset` on, in a source of one line. */
Token token_after(Program *program, const Source *line, size_t offset);
void tokens_free(Tokens *tokens);

/* Whether the comment starts as one that says what an external site answers. */
static inline bool is_answers_line(Span comment) {
    return chars_start_with(span_text(comment), "--!");
}

/* Whether the source has `++`, `&`, or an `atomic` that is not a name of its own. */
bool uses_ora_syntax(Program *program, const Source *source);
