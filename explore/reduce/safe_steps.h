/* Which steps race with nothing. A safe step can be taken first: whatever could have happened
 * instead can still happen after it, and leads to the same place. Nothing here keeps memory. */
#pragma once

#include "explore/reduce/reducer.h"

/* Whether the focus has a step, and it is safe. For a site call this covers its processing too,
 * unless the site is external. */
bool is_safe(Reducer *reducer, Configuration configuration, const Focus *at);

/* The part of the form around `at` that takes in a value published there. NULL if the whole term
 * publishes it. */
const Focus *publication_boundary(const Focus *at);
/* Whether that form is a pruning, which then ends. */
static inline bool is_pruned_side(const Focus *at) {
    return at && at->outer && at->outer->term->kind == TERM_PRUNE && at->part == RIGHT;
}
/* Whether a publication of this part of the term is also one of the term. */
bool passes_publications(const Term *term, size_t part);
