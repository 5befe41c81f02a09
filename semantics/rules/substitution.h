/* Substitution, with the special cases of Fig. 7.10. The program owns the result. */
#pragma once

#include "semantics/rules/rules.h"

/* [x... -> p...] f, where the x are the `count` innermost variables of f, outermost first. */
const Term *substitute(Rules *rules, const Term *f, const Term *const *parameters, size_t count);

/* In orc2: the function with these parameters for its free variables. It is a closure if they are
 * all responses, and otherwise a TERM_OPEN. */
const Term *open_definition(Rules *rules, const Function *function, const Term *const *parameters);
