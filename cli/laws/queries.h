/* The solver's queries as one script on a stream. The solver writes a file for each, so they pass
 * through a temporary folder, whose name the caller owns. */
#pragma once

#include "cli/invocation.h"

/* Returns 0 or an errno value. */
int queries_make_folder(Text *folder);
/* Removes the folder. A failure is reported on standard error. */
ExitStatus queries_send(Invocation *invocation, const char *folder, int stream);
