#include "semantics/syntax/foreign.h"

#include "semantics/syntax/parsing.h"

#include <string.h>

#define ORC_1(name) "it is Orc 1.1's, and is now spelt '" name "'"
#define NEW_OBJECT "Orc 3's syntax; here an object is made by calling a 'def class'"

static const struct {
    const char *name, *advice;
} names[] = {{"Rtimer", ORC_1("Rwait")},
             {"Buffer", ORC_1("Channel")},
             {"BoundedBuffer", ORC_1("BoundedChannel")},
             {"let", ORC_1("Let")},
             {"Ltimer", ORC_1("Vwait")},
             {"Clock", ORC_1("Rclock")},
             {"IArray", ORC_1("Table")},
             {"println", ORC_1("Println")},
             {"print", ORC_1("Print")},
             {"random", ORC_1("Random")},
             {"urandom", ORC_1("URandom")},
             {"error", ORC_1("Error")},
             {"Site", ORC_1("MakeSite")},
             {"Signal", "it is now spelt 'signal'"},
             {"Vtimer", "it is now spelt 'Vwait'"},
             {"new", "it is " NEW_OBJECT}};

const char *foreign_name(const char *name) {
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(names[i].name, name) == 0)
            return names[i].advice;
    return NULL;
}

bool is_bundled_include(const char *name) {
    static const char *const files[] = {"date.inc", "forms.inc",   "fun.inc",
                                        "gui.inc",  "mail.inc",    "net.inc",
                                        "ui.inc",   "orchard.inc", "search.inc"};
    for (size_t i = 0; i < COUNT(files); i++)
        if (strcmp(files[i], name) == 0)
            return true;
    return false;
}

/* The lexer stops at a brace, so nothing after one is a token. */
static bool is_brace(const Token *token) {
    return token->kind == TOKEN_BAD && chars_equal(span_text(token->span), chars_of("{"));
}

static bool is_name_beside(const Token *token) {
    return token->kind == TOKEN_NAME && !token->opens_line;
}

/* Orc 1.1's `if(b)` has no `then`, but in `if (a) && b then` it comes later. */
static bool is_old_test(const Token *token) {
    if (!token_is(token, "if") || !token_is(++token, "("))
        return false;
    for (size_t depth = 1; depth > 0 && (++token)->kind != TOKEN_END;)
        depth = depth + token_is(token, "(") - token_is(token, ")");
    if (token->kind == TOKEN_END || token_is(++token, "="))
        return false; /* a guard */
    if (token_is(token, ">") && token_is(token + 1, ">"))
        return true;
    while (token->kind != TOKEN_END && token->kind != TOKEN_BAD && !token_is(token, "if") &&
           !token_is(token, "then") && !token_is(token, "else"))
        token++;
    return token->kind == TOKEN_END || token_is(token, "if");
}

static const char *declaration(const Token *token) {
    bool site = token_is_word(token, "site"), class = token_is_word(token, "class");
    if (!(site || class) || !(is_name_beside(token + 1) || (class && token_is(token + 1, "def"))))
        return NULL;
    if (token_is(token + 2, "="))
        return site ? "this is Orc 1.1's syntax; a site is now written 'import site M = "
                      "\"its.Class\"'"
                    : "this is Orc 1.1's syntax; a class is now written 'import class C = "
                      "\"its.Class\"'";
    return site ? "this is Orc 3's syntax; in Orc 2.1 a function is made a site with MakeSite(f)"
                : "this is Orc 3's syntax; in Orc 2.1 a class is written 'def class C(x) = ...'";
}

static const char *braces(const Token *token) {
    if (!is_brace(token))
        return NULL;
    const char *after = span_text(token->span).bytes + 1;
    if (*after == '|')
        return "{| f |} is Orc 3's syntax; in Orc 2.1 the first value of f is Let(f), or x <x< f";
    return "a function in braces is Orc 3's syntax, for 'lambda(x) = ...'; here a comment is "
           "written between {- and -}, and a record between {. and .}";
}

/* The tokens end with TOKEN_END, and no test reads past one that does not fit. */
static const char *form_at(const Token *token) {
    if (token_is_word(token, "where") && (token[1].kind == TOKEN_NAME || token_is(token + 1, "(")))
        return "this is the syntax of Orc before 1.1; 'f where x :in g' is now written 'f <x< g'";
    if (token_is_word(token, "new") && (is_name_beside(token + 1) || is_brace(token + 1)))
        return "'new' is " NEW_OBJECT;
    if (token_is(token, "type") && token[1].kind == TOKEN_NAME && token_is(token + 2, "=") &&
        token[3].kind == TOKEN_NAME && token_is(token + 4, "."))
        return "this is Orc 1.1's syntax; such a type is now written 'import type T = "
               "\"its.Class\"'";
    if (is_old_test(token))
        return "this 'if' has no 'then'; Orc 1.1's site if(b) is now written Ift(b)";
    return declaration(token) ? declaration(token) : braces(token);
}

Foreign foreign_syntax(const Tokens *tokens, Span error) {
    const Token *first = tokens->tokens.items;
    for (const Token *token = first; token->kind != TOKEN_END && token->span.start <= error.start;
         token++) {
        bool introduced = token > first && (token_is(token - 1, "import") ||
                                            token_is(token - 1, "def") || token_is(token - 1, "."));
        const char *message = introduced ? NULL : form_at(token);
        if (message)
            return (Foreign){token->span, message};
    }
    return (Foreign){0};
}
