#include "explore/reduce/trail.h"

#include "explore/reduce/normal_terms.h"

void count_rules(size_t *fired, const Derivation *derivation) {
    Ids used = {0};
    derivation_rules(derivation, &used);
    for (size_t i = 0; i < used.count; i++)
        fired[used.items[i]]++;
    VEC_FREE(&used);
}

Move move_after(Reducer *reducer, Move move, Step step) {
    if (reducer->fired)
        count_rules(reducer->fired, step.derivation);
    if (reducer->keeping == KEEP_LITERAL)
        step.next.term = tidy(reducer, step.next.term);
    return (Move){step.next, arena_copy(&reducer->rules->scratch, &(Trail){step, move.trail}, 1,
                                        sizeof(Trail))};
}

void trail_steps(const Trail *trail, Steps *out) {
    size_t first = out->count;
    for (; trail; trail = trail->earlier)
        VEC_PUSH(out, trail->step);
    if (out->count > first)
        memory_reverse(out->items + first, out->count - first, sizeof(Step));
}

void step_items(Outputs *outputs, Heap *heap, const Step *step, Ids *items) {
    if (step->label.kind == LABEL_PUBLISH)
        add_publication(outputs, heap, step->label.value, items);
    if (step->label.kind == LABEL_CALL && call_class(label_call(step->label)) == CLASS_EXTERNAL)
        add_external_call(outputs, heap, label_call(step->label), items);
    if (!is_stop(step->printed))
        add_printed(outputs, step->printed, items);
    if (!is_stop(step->error))
        add_error(outputs, step->origin->span, step->error, items);
}

Output trail_output(Outputs *outputs, Heap *heap, const Trail *trail) {
    Ids items = {0};
    for (; trail; trail = trail->earlier)
        step_items(outputs, heap, &trail->step, &items);
    VEC_REVERSE(&items);
    Output output = words_intern(&outputs->lists, items.items, items.count);
    VEC_FREE(&items);
    return output;
}

void step_marks(const Step *step, Marks *out) {
    SiteCall call = step->call ? event_call(step->call) : (SiteCall){0};
    if (step_rule(step) == RULE_ENVPROCESS && is_marked(call_class(call)))
        VEC_PUSH(&out->required,
                 mark_of_call(step->origin, call.arguments, call.count, step->label.value));
    else if (step_rule(step) == RULE_ENVWAIT && call_class(call) != CLASS_TIMER)
        VEC_PUSH(&out->required, mark_of(MARK_WAIT, step->origin, STOP));
    else if (step->label.kind == LABEL_INIT)
        VEC_PUSH(&out->required, mark_of(MARK_INIT, step->origin, STOP));
    else if (step->label.kind == LABEL_COMMIT || step->label.kind == LABEL_ABORT)
        VEC_PUSH(&out->required,
                 mark_of(step->label.kind == LABEL_COMMIT ? MARK_COMMIT : MARK_ABORT, step->origin,
                         STOP));
    else if (!is_stop(step->pruned_by))
        keys_intern(&out->hints, mark_of(MARK_PRUNE, step->origin, step->pruned_by));
}

void trail_marks(const Trail *trail, Marks *out) {
    Steps steps = {0};
    trail_steps(trail, &steps);
    for (size_t i = 0; i < steps.count; i++)
        step_marks(&steps.items[i], out);
    VEC_FREE(&steps);
}

Outcome steps_outcome(Outputs *outputs, Rules *rules, const Steps *steps, Status status) {
    Ids items = {0};
    for (size_t i = 0; i < steps->count; i++)
        step_items(outputs, rules->heap, &steps->items[i], &items);
    Outcome outcome =
        outcome_of(outputs, &rules->scratch, (WordList){items.items, items.count}, status);
    VEC_FREE(&items);
    return outcome;
}
