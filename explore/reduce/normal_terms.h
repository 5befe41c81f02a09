/* Rewrites a term into one with the same steps and the same halts. Only running parts change, so
 * the free variables of an `atomic` or a `def` stay as written. The program owns the results. */
#pragma once

#include "explore/reduce/reducer.h"

/* Drops halted parts. Unless the reducer is literal, also moves `>x>` and versions inside `|`. */
const Term *tidy(Reducer *reducer, const Term *term);
/* Tidy, and with the branches of each `|` in one fixed order. */
const Term *sorted(Reducer *reducer, const Term *term);
/* The sorted form of a tidy `|` in which one branch, `old`, has become `next`. */
const Term *with_branch(Reducer *reducer, const Term *par, const Term *old, const Term *next);

/* Whether the term has halted, and can only ever be said to have halted at one stamp. */
bool halted_for_good(Reducer *reducer, const Term *term);
