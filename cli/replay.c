/* ora replay */
#include "cli/commands.h"
#include "cli/json.h"
#include "cli/traces.h"
#include "explore/story.h"
#include "props/explain.h"

static void write_steps(Text *out, const Trace *trace) {
    for (size_t i = 0; i < trace->count; i++) {
        text_format(out, "%s (", trace->program->source->name);
        describe_setting(out, trace->options, trace->program);
        text_format(out, "), %zu step%s:\n", trace->executions[i]->steps.count,
                    plural(trace->executions[i]->steps.count));
        tell_execution(out, trace->executions[i], true, "");
    }
}

static void write_confirmation(const Invocation *invocation, Text *out, const Trace *trace) {
    const Property *property = trace->properties.items;
    if (property && property->kind == PROPERTY_CLAIM)
        explain_violation(out, trace->executions[0], property->claim);
    add_painted(invocation, out, PAINT_GREEN, "confirmed");
    if (property) {
        text_format(out, ": %s is violated\n", property->text);
        return;
    }
    Outcome outcome = execution_outcome(trace->executions[0]);
    text_add(out, outcome.status == STATUS_RUNNING ? ": the execution has not ended; so far "
                                                   : ": the outcome is ");
    outcome_print(out, &trace->executions[0]->outputs, &outcome);
    text_add(out, "\n");
}

static json_t *json_replay(const Trace *trace) {
    json_t *json = json_answer(), *executions = json_array();
    json_put(json, "confirmed", json_true());
    json_put(json, "file", json_text(trace->program->source->name));
    json_put_setting(json, trace->options, trace->program);
    if (trace->properties.count > 0) {
        json_put(json, "property", json_text(trace->properties.items[0].text));
        json_put(json, "verdict", json_text(verdict_name(VERDICT_VIOLATED)));
    }
    for (size_t i = 0; i < trace->count; i++)
        json_add(executions, json_execution(trace->executions[i], true));
    json_put(json, "executions", executions);
    return json;
}

ExitStatus command_replay(Invocation *invocation) {
    const Strings *operands = &invocation->options.operands;
    if (operands->count != 1)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora replay' takes one trace; see 'ora replay --help'");
    Trace trace;
    Text text = {0};
    ExitStatus status = open_trace(invocation, operands->items[0], &trace);
    if (!invocation->json && status != EXIT_INCOMPLETE)
        write_steps(&text, &trace);
    if (status == EXIT_HOLDS && invocation->json)
        json_write(&text, json_replay(&trace));
    else if (status == EXIT_HOLDS)
        write_confirmation(invocation, &text, &trace);
    say(invocation, &text);
    if (status != EXIT_HOLDS)
        refuse(invocation, status, "%s", text_string(&trace.error));
    trace_free(&trace);
    return status;
}
