/* Not in the dissertation: in orc2 a function may be called before its free variables are bound.
 * The program owns the terms. */
#pragma once

#include "semantics/rules/rules.h"

/* Then a `def` does not wait, and so takes no version from what is put into it. */
static inline bool opens_definitions(const Rules *rules) {
    return rules->program->dialect == DIALECT_ORC2;
}

/* The function with these parameters for its free variables. It is a closure if they are
 * all responses, and otherwise a TERM_OPEN. */
const Term *open_definition(Rules *rules, const Function *function, const Term *const *parameters);

/* Open definitions share their parts, so each is substituted into only once. */
typedef struct {
    Keys met;
    TermList results;
} Openings;

typedef struct Substitution Substitution;
typedef const Term *Substituter(const Substitution *s, const Term *f, uint32_t depth);

/* Substitutes into each parameter of a TERM_OPEN. */
const Term *into_open(Rules *rules, Openings *openings, const Term *open, Substituter *apply,
                      const Substitution *s, uint32_t depth);
void openings_free(Openings *openings);
