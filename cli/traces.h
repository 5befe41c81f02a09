/* Trace files, for the commands that write or read them. */
#pragma once

#include "cli/invocation.h"
#include "props/trace.h"

/* These report a failure on standard error, and return EXIT_FAILED for it. */
ExitStatus save_file(Invocation *invocation, const char *path, Text *contents);
ExitStatus save_trace(Invocation *invocation, const char *path, const Property *property,
                      Execution *const *executions, size_t count);

/* EXIT_HOLDS if the trace replays. Otherwise `trace->error` says why not, with the file's name, and
 * nothing has been reported. The caller frees the trace either way. */
ExitStatus open_trace(Invocation *invocation, const char *path, Trace *trace);
