/* Substitution, with the special cases of Fig. 7.10. The program owns the result. */
#pragma once

#include "semantics/rules/rules.h"

/* [x... -> p...] f, where the x are the `count` innermost variables of f, outermost first. */
const Term *substitute(Rules *rules, const Term *f, const Term *const *parameters, size_t count);
