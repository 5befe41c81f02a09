/* Trace files, for the commands that write or read them. The caller owns the traces and texts. */
#pragma once

#include "cli/invocation.h"
#include "props/trace.h"

/* These report a failure on standard error, and return EXIT_FAILED for it. The first empties
 * `contents`. */
ExitStatus save_file(Invocation *invocation, const char *path, Text *contents);
ExitStatus save_trace(Invocation *invocation, const char *path, const Property *property,
                      Execution *const *executions, size_t count);

/* EXIT_HOLDS if the trace replays. Otherwise `trace->error` says why not, with the file's name, and
 * only its program's diagnostics have been reported. The caller frees the trace either way. */
ExitStatus open_trace(Invocation *invocation, const char *path, Trace *trace);
/* By its first bytes. Standard input can still be read afterwards. */
bool is_trace(Invocation *invocation, const char *path);
/* False, with a message in `error`, if an option would change the setting that a trace fixes. */
bool options_fit_trace(const Options *options, const char *path, Text *error);
