/* A trace is refused with a reason, or else it can be told, saved and loaded again. */
#include "tests/fuzz/fuzz.h"

#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "props/claims/explanation.h"
#include "props/traces/trace.h"

static void tell(const Trace *trace, bool confirmed) {
    Text text = {0};
    const Property *property = trace->properties.items;
    for (size_t i = 0; i < trace->count; i++) {
        tell_execution(&text, trace->executions[i], true, "");
        json_decref(json_execution(trace->executions[i], false));
    }
    if (confirmed && property && is_claim(property))
        explain_violation(&text, trace->executions[0], property->claim);
    text_free(&text);
}

static void save_and_load(Trial *trial, const Trace *trace) {
    Text text = {0};
    trace_write(&text, trace->properties.items, trace->executions, trace->count);
    Trace again;
    if (!trace_load(&again, &trial->budget, text_chars(&text)) && !again.stopped)
        trial_fail(trial, "once saved again it is refused: %s", text_string(&again.error));
    trace_free(&again);
    text_free(&text);
}

void fuzz_trace(Trial *trial) {
    Trace trace;
    trial->accepted = trace_load(&trace, &trial->budget, trial->input);
    if (trial->accepted != (trace.error.count == 0))
        trial_fail(trial, trial->accepted ? "confirmed despite an error" : "refused in silence");
    if (!trace.stopped)
        tell(&trace, trial->accepted);
    if (trial->accepted)
        save_and_load(trial, &trace);
    trace_free(&trace);
}
