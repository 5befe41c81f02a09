/* Calls that stand for other calls. Both engines make them the same way. The values belong to the
 * program. */
#pragma once

#include "semantics/syntax/program.h"

/* For a call of CLASS_FORWARD: adds the new callee and its arguments to the caller's list. An
 * error becomes a call of Error. */
void forward_call(Program *program, SiteCall call, Values *out);

/* The library function to which calls of this site go, or NULL. */
const char *site_helper(Site site);
