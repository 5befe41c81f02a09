#include "explore/executions/narrate.h"

#include "explore/executions/json.h"
#include "semantics/rules/describe.h"
#include "semantics/rules/observer.h"
#include "support/escape.h"

static void tell_path(Text *out, const Rules *rules, const char *before, Path path,
                      const char *after) {
    if (path == ROOT)
        return;
    text_add(out, before);
    describe_path(out, rules, path);
    text_add(out, after);
}

bool step_matters(const Step *step) {
    SiteClass class = step->call ? call_class(event_call(step->call)) : CLASS_PURE;
    switch (step_rule(step)) {
    case RULE_ENVPROCESS:
        return !is_stop(step->error) || (class != CLASS_PURE && class != CLASS_MAKER &&
                                         class != CLASS_ABORT && class != CLASS_SPAWN);
    case RULE_ENVWAIT: return class != CLASS_TIMER;
    case RULE_ENVCALL:
    case RULE_ENVRESPOND: return false;
    case RULE_ENVTAU: return step->decides_race;
    default: return true;
    }
}

void tell_transaction_of(Text *out, const Rules *rules, const Event *call) {
    tell_path(out, rules, "in ", call->path, ": ");
}

static void tell_processing(Text *out, Execution *execution, size_t index) {
    const Step *step = &execution->steps.items[index];
    tell_transaction_of(out, execution->rules, step->call);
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
        text_add(out, !path_is_running(execution->rules, step->next.term, step->call->path)
                          ? " (its transaction is over)"
                      : execution->rules->aliases ? " (its caller was pruned)"
                                                  : " (its thread is gone)"); /* as JSON has it */
}

bool tell_step(Text *out, Execution *execution, size_t index) {
    const Step *step = &execution->steps.items[index];
    const Rules *rules = execution->rules;
    if (!step_matters(step))
        return false;
    Path path = step->label.path;
    switch (step_rule(step)) {
    case RULE_ENVPROCESS: tell_processing(out, execution, index); break;
    case RULE_ENVINIT: tell_path(out, rules, "", path, " begins"); break;
    case RULE_ENVCOMMIT: tell_path(out, rules, "", path, " commits"); break;
    case RULE_ENVABORT: tell_path(out, rules, "", path, " aborts on a conflict"); break;
    case RULE_ABORTSITE: tell_path(out, rules, "", path, " aborts by Abort()"); break;
    case RULE_ENVTICK:
    case RULE_VIRTUALTICK: describe_step(out, rules, step); break;
    case RULE_ENVWAIT:
        describe_call(out, rules, event_call(step->call));
        text_add(out, is_site(step->call->site, SITE_EXTERNAL) ? " will never answer"
                                                               : " waits in line");
        break;
    case RULE_ENVPUB:
        text_add(out, "publishes ");
        describe_value(out, rules, step->label.value);
        break;
    default: describe_value(out, rules, step->pruned_by); text_add(out, " wins a pruning");
    }
    return true;
}

Events waiting_calls(Execution *execution) {
    Configuration end = execution_end(execution);
    Events calls = unanswered_calls(end.environment);
    Keys handles = {0}, running = {0};
    window_names((Window){NULL, end}, &handles, &running);
    size_t kept = 0;
    for (size_t i = 0; i < calls.count; i++)
        if (keys_contain(&handles, calls.items[i]->name))
            calls.items[kept++] = calls.items[i];
    keys_free(&handles);
    keys_free(&running);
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
    Environment environment = environment_at(execution, execution->steps.count);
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
