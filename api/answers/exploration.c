#include "api/answers/exploration.h"

#include "explore/growth.h"

json_t *json_exploration(const Exploration *x) {
    const Outputs *outputs = exploration_outputs(x);
    json_t *json = json_answer(), *list = json_array();
    json_put_stop(json, x->stop);
    if (x->stop) {
        Text reason = {0};
        describe_stop(&reason, x->program, x->stop);
        json_put(json, "reason", json_take(&reason));
    }
    json_put_setting(json, x->rules, x->program);
    json_put(json, "engine", json_text(engine_name(x->space.engine->kind)));
    json_put(json, "states", json_count(space_states(&x->space)));
    json_put(json, "transitions", json_count(space_transitions(&x->space)));
    json_put(json, "endless", json_boolean(x->shape.endless));
    json_put(json, "publishable",
             json_items(outputs,
                        (WordList){x->outcomes.publishable.items, x->outcomes.publishable.count}));
    json_put(json, "infinitely_many_outcomes", json_boolean(x->outcomes.infinite));
    for (size_t i = 0; i < x->outcomes.list.count; i++)
        json_add(list, json_outcome(outputs, &x->outcomes.list.items[i]));
    json_put(json, "outcomes", list);
    json_put_warnings(json, &x->program->sources);
    return json;
}

void tell_why_unfinished(Text *lines, Grace *grace, const Exploration *x,
                         const SearchOptions *options) {
    Showing showing;
    showing_begin(&showing, grace, x->program);
    Growth growth = growth_of(x->program, &x->space);
    if (!growth.is_known)
        growth = probe_growth(x->program, x->rules);
    showing_end(&showing);
    tell_growth(lines, &growth, options, x->stop, false);
    growth_free(&growth);
}
