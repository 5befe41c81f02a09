/* Calls in transactions that no other step can tell the time of. They are made at once, and the
 * states before them are not kept. docs/reductions.md gives the argument. A Shelter owns its lists.
 */
#pragma once

#include "explore/machine/futures/actors.h"

typedef struct {
    Cast cast;
    VEC(uint64_t) writes; /* by transaction: the places that it has written, or still may */
} Shelter;

/* For a program in which no write lands after its commit. Returns whether no plain call will write
 * any of the resources that there are now. */
bool make_sheltered_calls(Shelter *shelter, Machine *m);
void shelter_free(Shelter *shelter);
