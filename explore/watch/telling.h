/* What a query gives, in words. Everything is added to the caller's Text. */
#pragma once

#include "explore/watch/bindings.h"
#include "explore/watch/observer.h"

/* "it is false", "it gives 5", ... for the observer's first query, at a state where it is bound. */
void tell_state_appraisal(Text *out, Observer *observer, const Space *space, uint32_t state);

typedef enum { TOLD_TRUE, TOLD_NOT_TRUE, TOLD_UNBOUND, TOLD_REFUSED } Told;

/* The same at the end of an execution, and then what it read: "it is false, with a? = 1, b? = 0". A
 * query that is at fault is reported to the program's sources. */
Told tell_query(Text *out, Execution *execution, const Query *query);
