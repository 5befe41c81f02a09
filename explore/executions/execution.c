#include "explore/executions/execution.h"

#include "explore/reduce/normal_terms.h"
#include "explore/rules/state_engine.h"

#include <string.h>

Execution *execution_new(Program *program, RuleOptions options) {
    Execution *execution = NEW(Execution, 1);
    execution->rules = rules_new(program, options);
    execution->rules->track_causes = true;
    execution->literal =
        (Reducer){.rules = execution->rules, .keeping = KEEP_LITERAL, .every_thread = true};
    execution->loop = NO_LOOP;
    execution->outlooks.reducer = &execution->literal;
    return execution;
}

Execution *execution_new_long(Program *program, RuleOptions options, size_t slack) {
    Execution *execution = execution_new(program, options);
    execution->rules->track_causes = false;
    execution->is_long = true;
    execution->slack = slack;
    return execution;
}

void execution_free(Execution *execution) {
    if (!execution)
        return;
    VEC_FREE(&execution->steps);
    VEC_FREE(&execution->stands);
    VEC_FREE(&execution->outlooks.by_term);
    outputs_free(&execution->outputs);
    reducer_free(&execution->literal);
    rules_free(execution->rules);
    free(execution);
}

Window window_after(Execution *execution, size_t count) {
    if (count == 0)
        return (Window){NULL, starting_point(&execution->literal)};
    return (Window){execution->is_long ? execution->stands.items[count - 1].around : NULL,
                    execution->steps.items[count - 1].next};
}

Window window_before(Execution *execution, size_t index) {
    if (!execution->is_long)
        return window_after(execution, index);
    const Stand *stand = &execution->stands.items[index];
    return (Window){stand->around, {environment_at(execution, index), stand->term}};
}

Configuration execution_at(Execution *execution, size_t count) {
    return whole_window(&execution->outlooks, window_after(execution, count)).at;
}

void execution_choices(Execution *execution, Steps *out) {
    size_t first = out->count;
    all_steps(execution->rules, execution_end(execution), out);
    for (size_t i = first; i < out->count; i++)
        out->items[i].next.term = tidy(&execution->literal, out->items[i].next.term);
}

Status execution_status(Execution *execution) {
    Steps choices = {0};
    execution_choices(execution, &choices);
    bool running = choices.count > 0 || reducer_stopped(&execution->literal);
    VEC_FREE(&choices);
    return running ? STATUS_RUNNING : final_status(execution->rules, execution_end(execution));
}

Outcome execution_outcome(Execution *execution) {
    return steps_outcome(&execution->outputs, execution->rules, &execution->steps,
                         execution_status(execution));
}

static bool has_same_effect(const Step *a, const Step *b) {
    return step_rule(a) == step_rule(b) && a->next.term == b->next.term && a->origin == b->origin &&
           a->label.handle == b->label.handle && a->label.path == b->label.path &&
           same(a->label.value, b->label.value);
}

static bool has_same_derivation(const Step *a, const Step *b) {
    Ids first = {0}, second = {0};
    derivation_rules(a->derivation, &first);
    derivation_rules(b->derivation, &second);
    bool equal = first.count == second.count &&
                 memcmp(first.items, second.items, first.count * sizeof *first.items) == 0;
    VEC_FREE(&first);
    VEC_FREE(&second);
    return equal;
}

/* Equal threads have steps with one effect, and fairness must tell them apart. */
size_t find_choice(const Steps *choices, const Step *step) {
    size_t found = choices->count;
    for (size_t i = choices->count; i-- > 0;) {
        if (!has_same_effect(&choices->items[i], step))
            continue;
        if (has_same_derivation(&choices->items[i], step))
            return i;
        found = i;
    }
    return found;
}

void execution_choices_at(Execution *execution, size_t index, Steps *out) {
    size_t count = execution->steps.count;
    execution->steps.count = index;
    execution_choices(execution, out);
    execution->steps.count = count;
}

size_t execution_choice_at(Execution *execution, size_t index) {
    ArenaMark mark = arena_mark(&execution->rules->scratch);
    Steps choices = {0};
    execution_choices_at(execution, index, &choices);
    size_t choice = find_choice(&choices, &execution->steps.items[index]);
    VEC_FREE(&choices);
    arena_rewind(&execution->rules->scratch, mark);
    return choice;
}

bool step_changes_resources(Execution *execution, size_t index) {
    Rule rule = step_rule(&execution->steps.items[index]);
    if (rule != RULE_ENVPROCESS && rule != RULE_ENVCOMMIT)
        return false;
    Environment before = environment_at(execution, index);
    for (const Event *e = execution->steps.items[index].next.environment; e != before;
         e = e->earlier)
        if (e->kind == EVENT_STATE || e->kind == EVENT_COMMIT)
            return true;
    return false;
}
