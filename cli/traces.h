/* Trace files, for the commands that write or read them. The caller owns the traces and texts. */
#pragma once

#include "cli/input.h"
#include "props/traces/trace.h"

/* False, after saying so on standard error, if a limit leaves no time for it. */
bool make_trace(Invocation *invocation, Text *out, const Property *property,
                Execution *const *executions, size_t count);
/* Makes it and writes it. A failure is reported on standard error. */
ExitStatus save_trace(Invocation *invocation, const char *path, const Property *property,
                      Execution *const *executions, size_t count);

/* EXIT_HOLDS if the trace replays. Otherwise `trace->error` says why not, with the file's name, and
 * only its program's diagnostics have been reported. It empties the input, and the caller frees the
 * trace either way. */
ExitStatus open_trace(Invocation *invocation, Input *input, Trace *trace);
/* False, with a message in `error`, if an option would change the setting that a trace fixes. */
bool options_fit_trace(const Options *options, const char *path, Text *error);
