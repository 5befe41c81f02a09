/* Schemas: terms of the engine in which some values are unknown.
 *
 * An unknown value may be a function, so a call of one can do whatever any expression can. Such a
 * call is a hole, and is how a law's `f` is written: its arguments are the variables that f may
 * use, which the engine's substitution then fills in. The program owns every term made here, and
 * a Schemas owns only its caches. */
#pragma once

#include "semantics/rules/rules.h"

/* No heavier term is worked on, which bounds every recursion over a schema. */
enum { HEAVIEST_SCHEMA = 3000 };
/* A renumbered pair uses no unknown, handle or transaction from this number on. */
enum { FIRST_FRESH = 1 << 20 };

typedef struct {
    Rules *rules;
    uint32_t fixed; /* the unknowns below this may occur in a function's code */
    Ids shapes, weights;
} Schemas;

void schemas_free(Schemas *schemas);

Value unknown_value(Heap *heap, uint32_t number);
bool is_unknown(Value v);
static inline uint32_t unknown_number(Value v) { return (uint32_t)small_of(value_item(v, 0)); }

bool is_hole(const Term *term);
const Term *schema_hole(Schemas *schemas, Value callee, const TermList *arguments);
/* Whether `term` is the hole, with anything in the place of its variables. */
bool hole_covers(const Term *hole, const Term *term);
/* The hole `callee(p...)`, where the p are what `term` has in the place of the hole's variables. */
const Term *hole_residue(Schemas *schemas, const Term *hole, const Term *term, Value callee);

const Term *schema_value(Schemas *schemas, Value w);
/* Whether the term's parts are expressions, which run as written. */
bool is_combinator(const Term *term);
/* Whether the part may be replaced by an equal. A transaction waits for the free variables of its
 * body, which equals need not share. */
bool takes_equals(const Term *term, size_t part);
/* Its size as a tree, or more than HEAVIEST_SCHEMA. */
uint32_t schema_weight(Schemas *schemas, const Term *term);

/* Free variable i becomes `parameters[i]` if i < count, and otherwise variable i - count + shift.
 * NULL if one of those parameters is needed and is NULL. */
const Term *schema_rebind(Schemas *schemas, const Term *term, const Term *const *parameters,
                          uint32_t count, uint32_t shift);

/* Adds the branches of the term's `|`, but for `stop`. */
void schema_branches(const Term *term, TermList *out);
/* Sorts the branches, and joins them. */
const Term *schema_join(Schemas *schemas, TermList *branches);
/* The same without branch `index`, leaving the list as it is. */
const Term *schema_join_others(Schemas *schemas, const TermList *branches, size_t index);

/* Numbers the unknowns, the handles and the transactions of two terms together, as they appear. */
void schema_renumber(Schemas *schemas, const Term *pair[2]);
/* Replaces what the two terms have in common by holes, numbered from `*fresh` on. With `gathers`,
 * the common branches of a `|` become one hole. */
void schema_generalise(Schemas *schemas, const Term *pair[2], bool gathers, uint32_t *fresh);
