/* One step, or one call that waits, told in the program's own terms. Everything is added to the
 * caller's Text or list.
 */
#pragma once

#include "explore/executions/execution.h"
#include "support/json.h"

/* False for a silent step, a pure call, or the issuing or receiving of a call. */
bool step_matters(const Step *step);
/* What the step does, such as "in t1: r? = 0". It adds nothing unless the step matters, and returns
 * whether it does. */
bool tell_step(Text *out, Execution *execution, size_t index);
/* "in t1: ", or nothing. */
void tell_transaction_of(Text *out, const Rules *rules, const Event *call);
/* The calls whose threads wait for them, oldest first. The caller frees the list. */
Events waiting_calls(Execution *execution);
/* "s.acquire() in t2 waits for a permit; ..." */
void tell_waiting(Text *out, Execution *execution, const Event *call);

/* As span_format and outcome_print, but escaped for a line of text. */
void tell_place(Text *out, Span span);
void tell_outcome(Text *out, const Outputs *outputs, const Outcome *outcome);

/* The limit on time or memory, or the interrupt, that leaves no room to show more of it. */
StopReason execution_cut_off(const Execution *execution);
