/* Expressions that are asked of a program from outside, in the scope of its outermost declarations.
 * Those form the goal's *spine*, and each of their variables is known by its level there. The
 * program owns all of it, but for the lists that say otherwise. */
#pragma once

#include "semantics/syntax/program.h"

/* A closed function, whose parameters are the variables at these levels. */
typedef struct {
    Span span;
    const Function *function;
    WordList levels;
} Query;

/* False after reporting an error. It changes nothing that the program's own steps depend on. */
bool compile_query(Program *program, Span span, Query *out);

/* The form that binds each level below `end`: a pruning, a sequence or a definition. The caller
 * frees the list. */
TermList spine_of(const Program *program, uint32_t end);
/* In order: the levels that the queries use, and those that the functions among them do. */
WordList levels_needed(Program *program, const Query *queries, size_t count);
/* The goal, but once the variables at these levels are bound it calls Watch'(number, them...). */
const Term *with_watcher(Program *program, const Term *goal, WordList levels, uint32_t number);
/* The first level that the definition binds, given one that it does. */
uint32_t first_level(const TermList *spine, uint32_t level);
