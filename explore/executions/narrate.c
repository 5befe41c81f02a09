#include "explore/executions/narrate.h"

#include "explore/executions/json.h"
#include "semantics/rules/describe.h"
#include "semantics/rules/observer.h"
#include "support/escape.h"

enum { LABEL_WIDTH = 32 };

static void tell_path(Text *out, const Rules *rules, const char *before, Path path,
                      const char *after) {
    if (path == ROOT)
        return;
    text_add(out, before);
    describe_path(out, rules, path);
    text_add(out, after);
}

static bool tell_processing(Text *out, Execution *execution, size_t index) {
    const Step *step = &execution->steps.items[index];
    SiteClass class = call_class(event_call(step->call));
    if (is_stop(step->error) && (class == CLASS_PURE || class == CLASS_MAKER ||
                                 class == CLASS_ABORT || class == CLASS_SPAWN))
        return false;
    tell_path(out, execution->rules, "in ", step->call->path, ": ");
    if (is_stop(step->error))
        describe_operation(out, execution->rules, event_call(step->call), step->label.value);
    else if (step->origin && step->origin->span.source && step->origin->span.source->built_in)
        text_add(out, "a library function");
    else
        describe_call(out, execution->rules, event_call(step->call));
    if (!is_stop(step->error)) {
        text_add(out, " fails: ");
        text_add_chars(out, value_chars(step->error));
    }
    if (!focus_find(execution->rules, step->next.term, TERM_HANDLE, step->call->name))
        text_add(out, path_is_running(execution->rules, step->next.term, step->call->path)
                          ? " (its thread is gone)"
                          : " (its transaction is over)");
    return true;
}

bool tell_step(Text *out, Execution *execution, size_t index) {
    const Step *step = &execution->steps.items[index];
    const Rules *rules = execution->rules;
    switch (step_rule(step)) {
    case RULE_ENVPROCESS: return tell_processing(out, execution, index);
    case RULE_ENVINIT: tell_path(out, rules, "", step->label.path, " begins"); return true;
    case RULE_ENVCOMMIT: tell_path(out, rules, "", step->label.path, " commits"); return true;
    case RULE_ENVABORT:
        tell_path(out, rules, "", step->label.path, " aborts on a conflict");
        return true;
    case RULE_ABORTSITE:
        tell_path(out, rules, "", step->label.path, " aborts by Abort()");
        return true;
    case RULE_ENVTICK:
    case RULE_VIRTUALTICK: describe_step(out, rules, step); return true;
    case RULE_ENVWAIT:
        if (call_class(event_call(step->call)) == CLASS_TIMER)
            return false;
        describe_call(out, rules, event_call(step->call));
        text_add(out, is_site(step->call->site, SITE_EXTERNAL) ? " will never answer"
                                                               : " waits in line");
        return true;
    case RULE_ENVPUB:
        text_add(out, "publishes ");
        describe_value(out, rules, step->label.value);
        return true;
    default:
        if (!step->decides_race)
            return false;
        describe_value(out, rules, step->pruned_by);
        text_add(out, " wins a pruning");
        return true;
    }
}

Events waiting_calls(Execution *execution) {
    Configuration end = execution_end(execution);
    Events calls = unanswered_calls(end.environment);
    size_t kept = 0;
    for (size_t i = 0; i < calls.count; i++)
        if (focus_find(execution->rules, end.term, TERM_HANDLE, calls.items[i]->name))
            calls.items[kept++] = calls.items[i];
    calls.count = kept;
    return calls;
}

void tell_waiting(Text *out, Execution *execution, const Event *call) {
    Rules *rules = execution->rules;
    describe_waiting_call(out, rules, event_call(call));
    tell_path(out, rules, " in ", call->path, "");
    if (call_class(event_call(call)) != CLASS_METHOD) {
        text_add(out, " waits for an answer");
        return;
    }
    Environment environment = execution_end(execution).environment;
    const Event *seen = observe(rules, environment, call->path, method_resource(call->site)).state;
    const Event *outside = observe(rules, environment, ROOT, method_resource(call->site)).state;
    if (!seen) {
        text_add(out, " waits for ever: its resource has more than one current state");
        return;
    }
    text_format(out, " waits for %s", method_awaits(site_of(call->site)));
    if (outside && outside != seen && !path_is_prefix(rules, call->path, seen->path)) {
        text_add(out, ": its snapshot has the stale ");
        state_print(out, seen->state);
        text_add(out, ", while outside it is ");
        state_print(out, outside->state);
    }
}

void tell_place(Text *out, Span span) {
    size_t start = out->count;
    span_format(out, span);
    escape_since(out, start);
}

void tell_outcome(Text *out, const Outputs *outputs, const Outcome *outcome) {
    size_t start = out->count;
    outcome_print(out, outputs, outcome);
    escape_since(out, start);
}

StopReason execution_cut_off(const Execution *execution) {
    for (const Budget *b = execution->rules->program->budget; b; b = b->parent) {
        StopReason stop = b->stop;
        if (stop == STOP_TIMEOUT || stop == STOP_INTERRUPT || stop == STOP_MEMORY)
            return stop;
    }
    return STOP_NONE;
}

static void add_place(Text *out, const Origin *origin) {
    text_add(out, origin ? "  " : "");
    if (origin)
        tell_place(out, origin->span);
}

static void tell_line(Text *out, Execution *execution, size_t index, bool verbose,
                      const char *indent, size_t *number) {
    const Step *step = &execution->steps.items[index];
    size_t line = out->count;
    text_format(out, "%s%3zu. ", indent, verbose ? index + 1 : *number + 1);
    size_t start = out->count;
    if (verbose) {
        describe_step(out, execution->rules, step);
    } else if (!tell_step(out, execution, index)) {
        out->count = line;
        return;
    }
    escape_since(out, start);
    if (step->origin || verbose)
        text_pad(out, start, LABEL_WIDTH);
    if (step->origin)
        tell_place(out, step->origin->span);
    if (verbose) {
        text_add(out, step->origin ? "  " : "");
        derivation_print(out, step->derivation);
    }
    text_add(out, "\n");
    ++*number;
}

static void tell_steps(Text *out, Execution *execution, bool verbose, const char *indent) {
    size_t number = 0, before_loop = 0;
    for (size_t i = 0; i < execution->steps.count; i++) {
        if (execution_cut_off(execution))
            return;
        if (i == execution->loop) {
            text_format(out, "%s  and then, over and over:\n", indent);
            before_loop = number;
        }
        tell_line(out, execution, i, verbose, indent, &number);
    }
    if (execution->loop != NO_LOOP && number == before_loop) {
        text_format(out, "%s     silent steps", indent);
        add_place(out, execution->steps.items[execution->loop].origin);
        text_add(out, "\n");
    }
}

void tell_execution(Text *out, Execution *execution, bool verbose, const char *indent) {
    tell_steps(out, execution, verbose, indent);
    bool blocked = !execution_cut_off(execution) && execution_status(execution) == STATUS_BLOCKED;
    Events calls = blocked ? waiting_calls(execution) : (Events){0};
    for (size_t i = 0; i < calls.count && !execution_cut_off(execution); i++) {
        text_format(out, "%s  ", indent);
        size_t start = out->count;
        span_format(out, calls.items[i]->origin->span);
        text_add(out, ": ");
        tell_waiting(out, execution, calls.items[i]);
        escape_since(out, start);
        text_add(out, "\n");
    }
    VEC_FREE(&calls);
    if (execution_cut_off(execution))
        text_format(out, "%s  the rest is not shown: %s\n", indent,
                    stop_reason_text(execution_cut_off(execution)));
}

static json_t *json_waiting(Execution *execution) {
    json_t *list = json_array();
    Events calls = waiting_calls(execution);
    for (size_t i = 0; i < calls.count; i++) {
        json_t *entry = json_object();
        Text text = {0};
        tell_waiting(&text, execution, calls.items[i]);
        json_put(entry, "text", json_take(&text));
        json_put_span(entry, calls.items[i]->origin->span);
        json_add(list, entry);
    }
    VEC_FREE(&calls);
    return list;
}

json_t *json_execution(Execution *execution, bool verbose) {
    json_t *object = json_object(), *steps = json_array();
    for (size_t i = 0; i < execution->steps.count && !execution_cut_off(execution); i++) {
        if (i == execution->loop)
            json_put(object, "loop", json_count(json_array_size(steps)));
        Text text = {0};
        bool matters = tell_step(&text, execution, i);
        if (!matters && !verbose)
            continue;
        json_t *step = json_step(execution->rules, &execution->steps.items[i]);
        if (matters)
            json_put(step, "text", json_take(&text));
        json_add(steps, step);
    }
    json_put(object, "steps", steps);
    Outcome outcome = execution_outcome(execution);
    if (outcome.status == STATUS_BLOCKED)
        json_put(object, "waiting", json_waiting(execution));
    json_put(object, "outcome", json_outcome(&execution->outputs, &outcome));
    if (execution_cut_off(execution))
        json_put(object, "stopped", json_text(stop_reason_name(execution_cut_off(execution))));
    return object;
}
