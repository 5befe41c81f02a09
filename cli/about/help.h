/* Help, made from the tables of commands and options, and added to the caller's Text. */
#pragma once

#include "cli/invocation.h"

/* For COMMAND_COUNT, the list of commands. */
void help_text(Text *out, Command command);
/* A clause. */
const char *status_meaning(ExitStatus status);

void describe_command(Text *out, Command command);
