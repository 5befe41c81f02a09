#include "semantics/syntax/lexer.h"

#include "semantics/values/number.h"
#include "semantics/values/utf16.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum {
    LEFT_QUOTE = 0x201C,
    RIGHT_QUOTE = 0x201D,
    LOW_QUOTE = 0x201E,
    APOSTROPHE = 0x2019,
    PRIME = 0x2032,
    EM_DASH = 0x2014
};

static const char *const keywords[] = {"as",     "def",     "else",   "false", "if",
                                       "import", "include", "lambda", "null",  "signal",
                                       "stop",   "then",    "true",   "type",  "val"};

/* Longest first. */
static const char *const symbols[] = {
    ":!:", "**", "&&", "||", "/=", "<:", ":>", "<=", ">=", ":=", "::", "{.",
    ".}",  "++", "+",  "-",  "*",  "/",  "%",  "~",  "=",  ":",  ".",  "?",
    "(",   ")",  "[",  "]",  ",",  "<",  ">",  "|",  ";",  "#",  "&",  "_"};

static const char *const operator_names[] = {"(+)",  "(-)",  "(*)", "(/)", "(%)",  "(**)", "(0-)",
                                             "(&&)", "(||)", "(~)", "(=)", "(/=)", "(<:)", "(:>)",
                                             "(<=)", "(>=)", "(:)", "(?)", "(:=)"};

/* What a paste from a paper brings, and the one or two symbols that it stands for. */
typedef struct {
    uint32_t code_point;
    const char *first, *second;
} Typeset;

static const Typeset typeset[] = {{0x226B, ">", ">"},   {0x226A, "<", "<"},   {0x2264, "<=", NULL},
                                  {0x2265, ">=", NULL}, {0x2260, "/=", NULL}, {0x2212, "-", NULL},
                                  {0x2013, "-", NULL},  {0x2223, "|", NULL},  {0x2217, "*", NULL},
                                  {0x00D7, "*", NULL},  {0x2254, ":=", NULL}, {0x223C, "~", NULL}};

typedef struct {
    Program *program;
    const Source *source;
    Dialect dialect;
    size_t at, start;
    bool after_space, opens_line, failed;
    bool one_line; /* nothing in a string is a line end */
    Tokens out;
    Text text;
} Lexer;

/* The source ends in NUL and holds no other, so reading stops there. */
static const char *rest(const Lexer *lexer) { return lexer->source->text.bytes + lexer->at; }

static uint32_t peek(const Lexer *lexer) {
    size_t at = lexer->at;
    return *rest(lexer) == '\0' ? 0 : chars_next(lexer->source->text, &at);
}

static uint32_t next(Lexer *lexer) {
    return *rest(lexer) == '\0' ? 0 : chars_next(lexer->source->text, &lexer->at);
}

static bool take(Lexer *lexer, const char *text) {
    if (*rest(lexer) != *text || strncmp(rest(lexer), text, strlen(text)) != 0)
        return false;
    lexer->at += strlen(text);
    return true;
}

static Span current_span(const Lexer *lexer) {
    return (Span){lexer->source, (uint32_t)lexer->start, (uint32_t)lexer->at};
}

static void emit(Lexer *lexer, TokenKind kind, const char *text, Value value) {
    VEC_PUSH(&lexer->out.tokens, (Token){kind, lexer->after_space, lexer->opens_line,
                                         current_span(lexer), text, value});
    lexer->after_space = lexer->opens_line = false;
}

static void fail(Lexer *lexer, const char *message) {
    if (!lexer->failed)
        emit(lexer, TOKEN_BAD, arena_string(&lexer->program->arena, message), STOP);
    lexer->failed = true;
}

static bool ends_line(uint32_t c) {
    return c == '\n' || c == '\f' || c == 0x85 || c == 0x2028 || c == 0x2029;
}

static bool is_blank(uint32_t c) {
    return ends_line(c) || c == '\t' || c == '\v' || c == 0x200B || c == 0x200E || c == 0x200F ||
           c == 0xFEFF || utf8proc_category((utf8proc_int32_t)c) == UTF8PROC_CATEGORY_ZS;
}

static bool is_letter(uint32_t c) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
    return (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO) ||
           category == UTF8PROC_CATEGORY_NL;
}

static bool is_prime(uint32_t c) { return c == '\'' || c == APOSTROPHE || c == PRIME; }

static bool continues_name(uint32_t c) {
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)c);
    return is_letter(c) || is_prime(c) || c == '_' || category == UTF8PROC_CATEGORY_ND ||
           category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_MC;
}

static void skip_block_comment(Lexer *lexer) {
    for (size_t depth = 1; depth > 0;) {
        if (take(lexer, "{-")) {
            depth++;
        } else if (take(lexer, "-}")) {
            depth--;
        } else if (peek(lexer) == 0) {
            lexer->at = lexer->start + 2;
            fail(lexer, "this comment is never closed with -}");
            return;
        } else if (ends_line(next(lexer))) {
            lexer->opens_line = true;
        }
    }
}

/* Skips one blank or one comment. */
static bool skip_space(Lexer *lexer) {
    if (is_blank(peek(lexer))) {
        lexer->opens_line = ends_line(next(lexer)) || lexer->opens_line;
        return true;
    }
    if (take(lexer, "{-"))
        skip_block_comment(lexer);
    else if (take(lexer, "--"))
        while (peek(lexer) != 0 && !ends_line(peek(lexer)))
            next(lexer);
    else
        return false;
    VEC_PUSH(&lexer->out.comments, current_span(lexer));
    return true;
}

static bool is_keyword(const Lexer *lexer, const char *word) {
    for (size_t i = 0; i < COUNT(keywords); i++)
        if (strcmp(keywords[i], word) == 0)
            return true;
    return lexer->dialect == DIALECT_ORA && strcmp(word, "atomic") == 0;
}

static void lex_name(Lexer *lexer) {
    while (continues_name(peek(lexer))) {
        uint32_t c = next(lexer);
        text_add_code_point(&lexer->text, is_prime(c) ? '\'' : c);
    }
    char *normal = (char *)utf8proc_NFC((const utf8proc_uint8_t *)text_string(&lexer->text));
    if (!normal)
        memory_fail();
    Texts *names = &lexer->program->names;
    const char *name = texts_get(names, texts_intern(names, chars_of(normal))).bytes;
    free(normal);
    emit(lexer, is_keyword(lexer, name) ? TOKEN_KEYWORD : TOKEN_NAME, name, STOP);
}

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static void skip_digits(Lexer *lexer, size_t first) {
    if (is_digit(rest(lexer)[first]))
        lexer->at += first + strspn(rest(lexer) + first, "0123456789");
}

static void lex_number(Lexer *lexer) {
    skip_digits(lexer, 0);
    if (*rest(lexer) == '.')
        skip_digits(lexer, 1);
    if (*rest(lexer) == 'e' || *rest(lexer) == 'E')
        skip_digits(lexer, rest(lexer)[1] == '+' || rest(lexer)[1] == '-' ? 2 : 1);
    Heap *heap = &lexer->program->heap;
    Budget literal = {0}; /* too large a literal is the source's fault, and stops no search */
    heap->budget = &literal;
    Value number = number_parse(heap, span_text(current_span(lexer)));
    heap->budget = lexer->program->budget;
    if (is_stop(number))
        fail(lexer, "this number is past the limit of about a million digits");
    else
        emit(lexer, TOKEN_NUMBER, "", number);
}

static bool lex_code_point(Lexer *lexer, size_t least, size_t most) {
    uint32_t code_point = 0;
    size_t digits = 0;
    for (; digits < most && isxdigit((unsigned char)*rest(lexer)); digits++) {
        uint32_t c = next(lexer);
        code_point = code_point * 16 + (c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10);
    }
    if (digits < least || code_point > 0x10FFFF)
        return false;
    text_add_unit(&lexer->text, code_point);
    return true;
}

static bool lex_unicode_escape(Lexer *lexer) {
    if (!take(lexer, "{"))
        return lex_code_point(lexer, 4, 4);
    do {
        lexer->at += strspn(rest(lexer), " \t");
        if (!lex_code_point(lexer, 1, 6) || isxdigit((unsigned char)*rest(lexer)))
            return false;
        lexer->at += strspn(rest(lexer), " \t");
    } while (!take(lexer, "}"));
    return true;
}

static void lex_escape(Lexer *lexer) {
    static const char letters[] = "nrtf", meanings[] = "\n\r\t\f";
    size_t backslash = lexer->at - 1;
    if (peek(lexer) == 0 || ends_line(peek(lexer)))
        return;
    const char *letter = strchr(letters, *rest(lexer));
    uint32_t c = next(lexer);
    if (c != 'u') {
        text_add_code_point(&lexer->text, letter ? (uint32_t)meanings[letter - letters] : c);
    } else if (!lex_unicode_escape(lexer)) {
        lexer->start = backslash;
        fail(lexer, "\\u takes four hexadecimal digits, or code points in braces");
    }
}

/* A curly quote closes only a string that a curly quote opened. */
static void lex_string(Lexer *lexer) {
    bool curly = next(lexer) != '"';
    while (!lexer->failed) {
        if (peek(lexer) == 0 || (ends_line(peek(lexer)) && !lexer->one_line)) {
            fail(lexer, "this string is not closed on its line");
            return;
        }
        uint32_t c = next(lexer);
        if (c == '"' || (curly && (c == RIGHT_QUOTE || c == LEFT_QUOTE))) {
            emit(lexer, TOKEN_STRING, "",
                 value_string(&lexer->program->heap, text_chars(&lexer->text)));
            return;
        }
        if (c == '\\')
            lex_escape(lexer);
        else
            text_add_code_point(&lexer->text, c);
    }
}

static bool lex_one_of(Lexer *lexer, TokenKind kind, const char *const *texts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (take(lexer, texts[i])) {
            emit(lexer, kind, texts[i], STOP);
            return true;
        }
    }
    return false;
}

/* NULL if `c` stands for no symbol. */
static const Typeset *find_typeset(uint32_t c) {
    for (size_t i = 0; i < COUNT(typeset); i++)
        if (typeset[i].code_point == c)
            return &typeset[i];
    return NULL;
}

/* An operator's name with a typeset symbol in it, such as (≤). */
static bool lex_typeset_name(Lexer *lexer) {
    const char *open = take(lexer, "(0") ? "(0" : take(lexer, "(") ? "(" : NULL;
    const Typeset *symbol = open ? find_typeset(next(lexer)) : NULL;
    if (symbol && take(lexer, ")")) {
        text_format(&lexer->text, "%s%s)", open, symbol->first);
        for (size_t i = 0; i < COUNT(operator_names); i++) {
            if (strcmp(operator_names[i], text_string(&lexer->text)) == 0) {
                emit(lexer, TOKEN_NAME, operator_names[i], STOP);
                return true;
            }
        }
    }
    lexer->at = lexer->start;
    return false;
}

static const char *stray_hint(uint32_t c) {
    switch (c) {
    case '!': return "; \"not\" is ~ and \"not equal\" is /=";
    case '^': return "; a power is written **";
    case '\'': return "; a string is written in double quotes";
    case '{':
    case '}': return "; a comment is written between {- and -}, and a record between {. and .}";
    case EM_DASH: return "; a comment starts with --";
    default: return "";
    }
}

static void lex_other(Lexer *lexer) {
    uint32_t c = next(lexer);
    const Typeset *symbol = find_typeset(c);
    if (symbol) {
        emit(lexer, TOKEN_SYMBOL, symbol->first, STOP);
        if (symbol->second)
            emit(lexer, TOKEN_SYMBOL, symbol->second, STOP);
        return;
    }
    if (c > ' ' && c < 0x7F)
        text_format(&lexer->text, "the character %c means nothing in Orc", (char)c);
    else
        text_format(&lexer->text, "the character U+%04X means nothing in Orc", c);
    text_add(&lexer->text, stray_hint(c));
    fail(lexer, text_string(&lexer->text));
}

static void lex_token(Lexer *lexer) {
    uint32_t c = peek(lexer);
    lexer->text.count = 0;
    if (is_letter(c))
        lex_name(lexer);
    else if (is_digit(*rest(lexer)))
        lex_number(lexer);
    else if (c == '"' || c == LEFT_QUOTE || c == RIGHT_QUOTE || c == LOW_QUOTE)
        lex_string(lexer);
    else if (!lex_one_of(lexer, TOKEN_NAME, operator_names, COUNT(operator_names)) &&
             !lex_typeset_name(lexer) && !lex_one_of(lexer, TOKEN_SYMBOL, symbols, COUNT(symbols)))
        lex_other(lexer);
}

static Tokens tokenize_from(Program *program, const Source *source, size_t start, Dialect dialect) {
    Lexer lexer = {
        .program = program, .source = source, .dialect = dialect, .at = start, .opens_line = true};
    while (!lexer.failed && peek(&lexer) != 0) {
        lexer.start = lexer.at;
        if (skip_space(&lexer))
            lexer.after_space = true;
        else
            lex_token(&lexer);
    }
    /* An error at the end then points at the last line with something on it. */
    lexer.start = lexer.at =
        lexer.out.tokens.count > 0 ? VEC_LAST(&lexer.out.tokens).span.end : start;
    emit(&lexer, TOKEN_END, "", STOP);
    text_free(&lexer.text);
    return lexer.out;
}

Tokens tokenize(Program *program, const Source *source, Dialect dialect) {
    return tokenize_from(program, source, 0, dialect);
}

Tokens tokenize_span(Program *program, Span span, Dialect dialect) {
    Arena arena = {0};
    Source cut = *span.source;
    cut.text = (Chars){arena_text(&arena, cut.text.bytes, span.end), span.end};
    Tokens tokens = tokenize_from(program, &cut, span.start, dialect);
    for (size_t i = 0; i < tokens.tokens.count; i++)
        tokens.tokens.items[i].span.source = span.source;
    tokens.comments.count = 0;
    arena_free(&arena);
    return tokens;
}

Token token_after(Program *program, const Source *line, size_t offset) {
    Lexer lexer = {.program = program,
                   .source = line,
                   .dialect = DIALECT_ORC2,
                   .at = offset,
                   .one_line = true};
    do
        lexer.start = lexer.at;
    while (skip_space(&lexer) && !lexer.failed);
    uint32_t start = (uint32_t)lexer.start;
    if (!lexer.failed && peek(&lexer) == 0)
        emit(&lexer, TOKEN_END, "", STOP);
    else if (!lexer.failed)
        lex_token(&lexer);
    Token token = lexer.out.tokens.items[0];
    token.span.start = start;
    tokens_free(&lexer.out);
    text_free(&lexer.text);
    return token;
}

void tokens_free(Tokens *tokens) {
    VEC_FREE(&tokens->tokens);
    VEC_FREE(&tokens->comments);
}

/* After a parameter, a field or a variable in a pattern, but never after the keyword `atomic`. */
static bool follows_only_a_name(const Token *token) {
    return token->kind == TOKEN_SYMBOL && strchr("=,)]<>:", *token->text);
}

bool uses_ora_syntax(Program *program, const Source *source) {
    Tokens all = tokenize(program, source, DIALECT_ORC2);
    bool operators = false, atomic = false, own_atomic = false;
    for (size_t i = 0; i < all.tokens.count; i++) {
        const char *text = all.tokens.items[i].text,
                   *before = i > 0 ? all.tokens.items[i - 1].text : "";
        operators = operators || strcmp(text, "++") == 0 || strcmp(text, "&") == 0;
        if (strcmp(text, "atomic") == 0 && strcmp(before, ".") != 0) {
            atomic = true;
            own_atomic = own_atomic || strcmp(before, "def") == 0 || strcmp(before, "val") == 0 ||
                         follows_only_a_name(&all.tokens.items[i + 1]);
        }
    }
    tokens_free(&all);
    return operators || (atomic && !own_atomic);
}
