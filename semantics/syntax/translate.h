/* From the syntax tree to the calculus (section 2.2 and chapter 5). The program owns the result. */
#pragma once

#include "semantics/syntax/tree.h"

/* NULL after reporting errors. */
const Term *translate_program(Program *program, const Node *tree);
