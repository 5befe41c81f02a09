/* ora replay */
#include "api/answers/json.h"
#include "cli/commands.h"
#include "cli/places.h"
#include "cli/traces.h"
#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "explore/grace.h"
#include "props/claims/explanation.h"
#include "support/escape.h"

static void write_steps(Text *out, const Trace *trace) {
    for (size_t i = 0; i < trace->count; i++) {
        escape_string(out, trace->program->source->name);
        text_add(out, " (");
        describe_setting(out, trace->options, trace->program);
        text_format(out, "), %zu step%s:\n", trace->executions[i]->steps.count,
                    plural(trace->executions[i]->steps.count));
        tell_execution(out, trace->executions[i], true, "");
    }
}

static void write_confirmation(const Invocation *invocation, Text *out, const Trace *trace) {
    const Property *property = trace->properties.items;
    Text lines = {0};
    Story *story = property && (is_claim(property) || property->type->explain)
                       ? story_of(trace->executions[0])
                       : NULL;
    if (property && is_claim(property))
        explain_violation(&lines, trace->executions[0], property->claim);
    if (property && property->type->explain)
        property->type->explain(&lines, property, trace->executions[0]);
    if (story)
        story_free(story);
    add_lines_in_file(out, text_chars(&lines), &trace->program->sources, trace->program->source);
    text_free(&lines);
    add_painted(invocation, out, PAINT_GREEN, "confirmed");
    if (property) {
        text_add(out, ": ");
        escape_string(out, property->text);
        text_add(out, " is violated\n");
        return;
    }
    Outcome outcome = execution_outcome(trace->executions[0]);
    text_add(out, outcome.status == STATUS_RUNNING ? ": the execution has not ended; so far "
                                                   : ": the outcome is ");
    tell_outcome(out, &trace->executions[0]->outputs, &outcome);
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

static ExitStatus show_confirmed(Invocation *invocation, const Trace *trace) {
    Text text = {0};
    Showing showing;
    showing_begin(&showing, &invocation->grace, trace->program);
    if (invocation->json) {
        json_write(&text, json_replay(trace));
    } else {
        write_steps(&text, trace);
        if (!execution_cut_off(trace->executions[0]))
            write_confirmation(invocation, &text, trace);
    }
    StopReason stop = showing_end(&showing);
    say(invocation, &text);
    if (stop)
        remark(invocation, "ora: the trace is confirmed, but not shown in full: %s",
               stop_reason_text(stop));
    return stop ? EXIT_INCOMPLETE : EXIT_HOLDS;
}

static void show_unconfirmed(Invocation *invocation, Trace *trace, ExitStatus status) {
    Text text = {0};
    if (!invocation->json && status != EXIT_INCOMPLETE)
        write_steps(&text, trace);
    say(invocation, &text);
    refuse(invocation, status, "%s", text_string(&trace->error));
}

ExitStatus command_replay(Invocation *invocation) {
    const Strings *operands = &invocation->options.operands;
    if (operands->count != 1)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora replay' takes one trace; see 'ora replay --help'");
    Trace trace;
    Input input = input_read(invocation, operands->items[0]);
    ExitStatus status = open_trace(invocation, &input, &trace);
    if (status == EXIT_HOLDS)
        status = show_confirmed(invocation, &trace);
    else
        show_unconfirmed(invocation, &trace, status);
    trace_free(&trace);
    return status;
}
