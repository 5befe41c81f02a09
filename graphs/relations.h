/* Who saw whose operation, as herd7 names it. The caller frees the lists, which borrow the events.
 */
#pragma once

#include "graphs/drawing.h"
#include "semantics/rules/environment.h"

/* Between two calls. Its style is EDGE_READS_FROM, which is also that of a message or a permit;
 * EDGE_COHERENCE; or EDGE_FROM_READ. */
typedef struct {
    const Event *from, *to;
    EdgeStyle style;
} Relation;

typedef VEC(Relation) Relations;

/* The events are the states, returns and commits, oldest first. `term` tells which transactions
 * are still running. */
Relations relations_of(Rules *rules, const Events *events, const Term *term);
/* "rf", "co" or "fr" */
const char *relation_name(EdgeStyle style);
