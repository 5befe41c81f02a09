/* Claims by name, for the commands that take no other property. Nothing here keeps memory. */
#pragma once

#include "props/claims/claims.h"

/* Returns false, with a message in `error`, for a name that is no claim's. */
bool add_claim(const char *name, Claims *claims, Text *error);
