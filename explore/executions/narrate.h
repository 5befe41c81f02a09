/* An execution told in the program's own terms. Everything is added to the caller's Text or list.
 */
#pragma once

#include "explore/executions/execution.h"
#include "support/json.h"

/* What the step does, such as "in t1: r? = 0". False, adding nothing, for a step that does not
 * matter: a silent one, a pure call, or the issuing or receiving of a call. */
bool tell_step(Text *out, Execution *execution, size_t index);
/* The calls whose threads wait for them, oldest first. The caller frees the list. */
Events waiting_calls(Execution *execution);
/* "s.acquire() in t2 waits for a permit; ..." */
void tell_waiting(Text *out, Execution *execution, const Event *call);

/* As span_format and outcome_print, but escaped for a line of text. */
void tell_place(Text *out, Span span);
void tell_outcome(Text *out, const Outputs *outputs, const Outcome *outcome);

/* The limit on time or memory, or the interrupt, that leaves no room to show more of it. */
StopReason execution_cut_off(const Execution *execution);
/* The steps that matter, or with `verbose` every step with its derivation; then what waits, or the
 * loop. Each line starts with `indent`, and is escaped. If it is cut off, the last says so. */
void tell_execution(Text *out, Execution *execution, bool verbose, const char *indent);
/* The same as JSON: "steps", "waiting", "loop", "outcome", and "stopped" if it is cut off. */
json_t *json_execution(Execution *execution, bool verbose);
