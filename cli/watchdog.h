/* Runs a command on a thread of its own, whose stack fits the limits on depth, while this thread
 * watches the clock, the memory and Ctrl-C, and shows progress. Nothing here keeps memory. */
#pragma once

#include "cli/invocation.h"

typedef ExitStatus CommandFunction(Invocation *invocation);

ExitStatus run_watched(Invocation *invocation, CommandFunction *command);
