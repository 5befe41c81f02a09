/* Garbage collection, for a machine that runs one long execution. It frees the machine's objects
 * and the heap's values that nothing reaches. */
#pragma once

#include "semantics/machine/machine.h"

/* How much the machine and its heap hold, in a rough unit. */
size_t machine_weight(const Machine *m);

/* Frees the objects, resources and values that no token can reach. The first `constants` values of
 * the heap stay. The machine must have no ready token and nothing shown. */
void machine_collect(Machine *m, size_t constants);
