/* What other releases of Orc have, so that an error can name it. All the text is static. */
#pragma once

#include "semantics/syntax/lexer.h"

typedef struct {
    Span span;
    const char *message; /* NULL if there is none */
} Foreign;

/* The form of another release that led to a syntax error. */
Foreign foreign_syntax(const Tokens *tokens, Span error);
/* What to say of an unbound name, or NULL. */
const char *foreign_name(const char *name);
/* Whether Orc 2.1 finds a file of this name among its own. */
bool is_bundled_include(const char *name);
