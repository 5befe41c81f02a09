/* Writes a command's files, each to its path or to the stream that the path names. The caller owns
 * the texts. */
#pragma once

#include "cli/invocation.h"

/* STDOUT_FILENO or STDERR_FILENO if the path is a name of that stream, or of the file that it has
 * been sent to. Otherwise -1. */
int stream_of_path(const char *path);

/* Both empty `contents`. The first returns 0 or an errno value, and the second reports that and
 * returns EXIT_FAILED. A stream's failure is left in the invocation, for main to report. */
int write_output(Invocation *invocation, const char *path, Text *contents);
ExitStatus save_file(Invocation *invocation, const char *path, Text *contents);
