/* The steps that are not safe.
 *
 * Issuing a call matters only once the call is processed, or once its thread is killed and leaves
 * it behind. So a call is issued at one of those two moments, and at no other. The caller frees the
 * list of moves. */
#pragma once

#include "explore/reduce/reducer.h"

/* Up to this many calls are left behind in every combination at once; more go one at a time. */
enum { MOST_AT_ONCE = 6 };

/* Adds one move for each side of each race. */
void races_from(Reducer *reducer, Configuration from, Moves *out);
/* Issues every call that is ready. */
Move issue_all(Reducer *reducer, Move move);

/* Whatever any other call does after a kill, it could as well have done before. */
static inline bool can_be_left(SiteCall call) {
    SiteClass class = call_class(call);
    return class == CLASS_METHOD || class == CLASS_PRINT || class == CLASS_ABORT;
}
/* Whether processing the call can have no effect but to answer it. */
bool only_answers(SiteCall call, bool in_transaction);
