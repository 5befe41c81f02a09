#include "cli/explore/executions.h"

#include "explore/executions/enumerate.h"
#include "explore/executions/json.h"
#include "explore/executions/narrate.h"
#include "semantics/rules/describe.h"
#include "support/escape.h"

enum { LISTED_BY_DEFAULT = 3, LABEL_WIDTH = 34 };

static void write_execution(Text *out, RulesEngine *engine, size_t number, const Steps *steps,
                            const Outcome *outcome) {
    text_format(out, "\nexecution %zu: ", number);
    tell_outcome(out, &engine->engine.outputs, outcome);
    text_add(out, "\n");
    for (size_t i = 0; i < steps->count; i++) {
        text_format(out, "%5zu  ", i + 1);
        size_t start = out->count;
        describe_step(out, engine->rules, &steps->items[i]);
        escape_since(out, start);
        text_pad(out, start, LABEL_WIDTH);
        derivation_print(out, steps->items[i].derivation);
        text_add(out, "\n");
    }
}

static json_t *json_listed(RulesEngine *engine, const Steps *steps, const Outcome *outcome) {
    json_t *execution = json_object(), *list = json_array();
    for (size_t i = 0; i < steps->count; i++)
        json_add(list, json_step(engine->rules, &steps->items[i]));
    json_put(execution, "outcome", json_outcome(&engine->engine.outputs, outcome));
    json_put(execution, "steps", list);
    return execution;
}

static bool list_executions(RulesEngine *engine, bool endless, size_t wanted, Text *text,
                            json_t *list) {
    Listing listing = listing_start(engine, endless);
    for (size_t number = 1; number <= wanted; number++) {
        Steps steps = {0};

        Status status = listing_next(&listing, &steps);
        if (status == STATUS_RUNNING)
            break;
        Outcome outcome = steps_outcome(&engine->engine.outputs, engine->rules, &steps, status);
        if (list)
            json_add(list, json_listed(engine, &steps, &outcome));
        else
            write_execution(text, engine, number, &steps, &outcome);
        VEC_FREE(&steps);
    }
    listing_free(&listing);
    return !budget_stopped(engine->engine.budget);
}

bool report_executions(Invocation *invocation, const Exploration *x, Text *text, json_t *json) {
    Text digits = {0};
    bool finite = count_executions(&x->space, &x->shape, &digits),
         exact = !space_incomplete(&x->space);
    uint64_t count = finite ? strtoull(text_string(&digits), NULL, 10) : UINT64_MAX;
    json_t *list = json ? json_array() : NULL;
    if (json) {
        json_t *executions = json_object();
        json_put(executions, "count", json_text(finite ? text_string(&digits) : "infinite"));
        json_put(executions, "exact", json_boolean(exact || !finite));
        json_put(executions, "listed", list);
        json_put(json, "executions", executions);
    } else {
        text_format(text, "%s%s finished execution%s%s\n", exact || !finite ? "" : "at least ",
                    finite ? text_string(&digits) : "infinitely many", plural(count),
                    x->counting->reducer.reduction == REDUCE_FULL
                        ? ", counting only races (--reduce none counts every interleaving)"
                        : "");
    }
    text_free(&digits);
    uint64_t wanted = option_number(&invocation->options, OPTION_EXECUTIONS, LISTED_BY_DEFAULT);
    return list_executions(x->counting, x->shape.endless, MIN(wanted, count), text, list);
}
