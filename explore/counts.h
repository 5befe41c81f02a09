/* Smaller counts for a resource's states, so that a loop comes back to a state that it has had.
 * Nothing here keeps memory. */
#pragma once

#include "semantics/resources/resource.h"

/* No rule tells a resource's states from the same states with all their counts lowered alike.
 * This is by how much these counts could be, and the state lowered by some such amount. */
uint64_t state_base(State q);
State state_lowered(State q, uint64_t base);
/* `q` descends from `before`, which has been given the counts of `now`. This is `q` with the least
 * counts that differ from those in the same ways. */
State state_following(State before, State now, State q);
