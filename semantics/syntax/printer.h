/* Terms as text, added to the caller's Text. A program's goal prints as a program that parses
 * again, in either dialect. A running term also shows its handles (k1?), versions (f^2) and
 * transactions. */
#pragma once

#include "semantics/syntax/program.h"
#include "semantics/values/print.h"

void print_term(Text *out, const Program *program, const Term *term);

void print_named_term(Text *out, const Program *program, const Term *term, const ValueNamer *namer);
