/* Tokens to a tree, which the given arena owns. The functions return NULL after reporting the
 * first error. Included files are read, and their declarations spliced in. */
#pragma once

#include "semantics/syntax/tree.h"

const Node *parse_program(Program *program, Arena *arena, const Source *source);
/* A block that has only declarations. */
const Node *parse_library(Program *program, Arena *arena, const Source *source);

/* An expression that fills the span. */
const Node *parse_span(Program *program, Arena *arena, Span span);
