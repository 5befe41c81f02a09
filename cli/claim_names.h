/* Claims by name, for the commands that take no other property. Nothing here keeps memory. */
#pragma once

#include "cli/options.h"
#include "props/claims/claims.h"

/* Each returns false, with a message in `error`, for a name that is no claim's. */
bool add_claim(const char *name, Claims *claims, Text *error);
/* Those of -p, if there are any, in place of what `claims` holds. */
bool read_claims(const Options *options, Claims *claims, Text *error);
