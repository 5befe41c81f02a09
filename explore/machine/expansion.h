/* The successors of one state on the machine: from the cache where it serves, and otherwise by
 * running the machine. An Expanding borrows all that it points to. */
#pragma once

#include "explore/machine/worker.h"

/* One expansion. If a successor is wanted, its marks are recorded. */
typedef struct {
    Worker *w;
    Successors *out;
    const Successor *wanted;
    Marks *marks;
    Marks trial;  /* of the successor being made */
    Turns *turns; /* if not NULL, each successor adds a passage */
} Expanding;

/* `partial` is as for the engine's `expand_as`. The second does not use the cache, and is for the
 * state that the worker has open. */
Status expand_state(Expanding *x, StateKey key, bool *partial);
Status expand_tokens(Expanding *x, bool *partial);
/* Adds the state that the core has just made. */
void emit_result(Expanding *x, Output output);
