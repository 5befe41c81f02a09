/* What `ora` and `ora-mpi` do from start to end. Their `main` owns the invocation and the error. */
#pragma once

#include "cli/invocation.h"

/* Reads the arguments, and installs the handlers. Bad usage leaves a message in `error`. */
void start_up(Invocation *invocation, int argc, char **argv, Text *error);
/* The command, or else that error. */
ExitStatus carry_out(Invocation *invocation, Text *error);
void wind_up(Invocation *invocation, Text *error);
