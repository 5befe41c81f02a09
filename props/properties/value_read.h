/* Reads a value as it is printed. The result is a stand-in that prints as the value's name: see
 * value_match.h. It belongs to the scratch program's heap. */
#pragma once

#include "semantics/syntax/program.h"

/* STOP if the text is no value. A bare word or character is one only if `program` could publish it,
 * so that a slip is still refused. `is_literal` says that Orc's notation can read the text too. */
Value read_printed(const Program *program, Program *scratch, Chars text, bool is_literal);
