/* Reads the program that a command names. The caller frees it. */
#pragma once

#include "cli/invocation.h"

/* From the file, or with no `path` from -e. It has a goal if it compiled. Its diagnostics have been
 * written to standard error. */
Program *read_program(Invocation *invocation, Budget *budget, const char *path);
/* For a command that takes one program. NULL after the error has been reported in full. */
Program *read_only_program(Invocation *invocation);
/* Writes the diagnostics from `first` on to standard error. */
void show_diagnostics(Invocation *invocation, const Sources *sources, size_t first);
