/* Calls in transactions that no other step can tell the time of. They are made at once, and the
 * states before them are not kept. docs/reductions.md gives the argument. A Shelter owns its lists.
 */
#pragma once

#include "explore/machine/futures/actors.h"

typedef struct {
    Cast cast;
    VEC(uint64_t) writes; /* by transaction: the places that it has written, or still may */
    uint64_t called;      /* the resources of the calls last made */
} Shelter;

/* For a program in which no write lands after its commit. Returns whether no plain call will write
 * any resource that a running transaction could see. */
bool make_sheltered_calls(Shelter *shelter, Machine *m);
void shelter_free(Shelter *shelter);
