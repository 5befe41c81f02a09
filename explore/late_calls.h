/* Which calls matter when a kill leaves them behind, on either engine. Nothing here keeps memory.
 */
#pragma once

#include "semantics/values/site.h"
#include "semantics/values/time.h"

/* Up to this many calls are left behind in every combination at once; more go one at a time. */
enum { MOST_AT_ONCE = 6 };

/* Whatever any other call does after a kill, it could as well have done before. */
static inline bool can_be_left(SiteCall call) {
    SiteClass class = call_class(call);
    return class == CLASS_METHOD || class == CLASS_PRINT || class == CLASS_ABORT;
}

/* Whether processing the call can have no effect but to answer it. */
bool only_answers(SiteCall call, bool in_transaction);
