/* The code that must stay with the master: what can call an external site, which may need the
 * master's input; start a class's goal, which a pruning must not kill; or start a virtual clock,
 * which waits for the whole program. The caller frees the table. */
#pragma once

#include "semantics/machine/dag.h"

/* By function: whether it does so itself, or names a function that does. */
bool *find_homebound(const Dag *dag);
/* Of the value alone, and not of its parts. */
bool is_homebound(const bool *functions, Value v);
