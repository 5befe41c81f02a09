/* SMT-LIB text as a list of commands, from which a query takes only those that it needs. A Script
 * owns its lists, and borrows its texts. */
#pragma once

#include "support/text.h"

typedef struct {
    Chars text;         /* with the comments before it */
    uint32_t name;      /* the symbol that it declares or defines */
    Ids mentions;       /* every symbol in it */
    const char *source; /* the text that it is part of */
} ScriptCommand;

typedef struct {
    VEC(ScriptCommand) commands;
    Texts symbols;
} Script;

/* Each command declares or defines one name, and its parentheses are balanced. */
void script_add(Script *script, const char *source);
void script_free(Script *script);

static inline const char *script_name(const Script *script, const ScriptCommand *command) {
    return texts_get(&script->symbols, command->name).bytes;
}

/* Adds the commands that the assertions rest on, in order, and then the assertions. */
void script_query(Script *script, const char *assertions, Text *out);
