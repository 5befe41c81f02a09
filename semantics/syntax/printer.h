/* Terms as text, added to the caller's Text. A program's goal prints as a program that parses
 * again, in either dialect. A running term also shows its handles (k1?), versions (f^2) and
 * transactions. */
#pragma once

#include "semantics/syntax/program.h"

void print_term(Text *out, const Program *program, const Term *term);

/* Writes a value by a name that only the caller knows, or returns false. */
typedef struct ValueNamer {
    bool (*name)(const struct ValueNamer *namer, Text *out, Value v);
} ValueNamer;

void print_named_term(Text *out, const Program *program, const Term *term, const ValueNamer *namer);
