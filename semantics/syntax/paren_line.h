/* In orc2 a `(` that opens a line continues the line before, and the error that follows lies far
 * from its cause. This finds the cause. The program owns the list of such places. */
#pragma once

#include "semantics/syntax/program.h"

/* Notes the place. False if it is among the program's breaks. */
bool note_paren_line(Program *program, ParenLine place);
/* For a program that did not compile: moves its first error to the `(` that led to it, if any. */
void blame_paren_lines(Program *program, bool parsed);
