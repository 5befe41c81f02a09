#include "explore/executions/stepper.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/safe_steps.h"

static void find_choices(Stepper *stepper) {
    stepper->choices.count = 0;
    execution_choices(stepper->execution, &stepper->choices);
}

void stepper_free(Stepper *stepper) {
    execution_free(stepper->execution);
    program_free(stepper->program);
    VEC_FREE(&stepper->path);
    VEC_FREE(&stepper->stops);
    VEC_FREE(&stepper->choices);
}

void stepper_start(Stepper *stepper, Program *program, Execution *execution) {
    stepper_free(stepper);
    stepper->program = program;
    stepper->execution = execution;
    execution->loop = NO_LOOP;
    for (size_t i = 0; i < execution->steps.count; i++) {
        VEC_PUSH(&stepper->path, execution->steps.items[i]);
        VEC_PUSH(&stepper->stops, (uint32_t)i + 1);
    }
    find_choices(stepper);
}

void stepper_take(Stepper *stepper, Step step) {
    stepper->path.count = stepper_position(stepper);
    while (stepper->stops.count > 0 && VEC_LAST(&stepper->stops) > stepper->path.count)
        stepper->stops.count--;
    VEC_PUSH(&stepper->path, step);
    VEC_PUSH(&stepper->execution->steps, step);
    find_choices(stepper);
}

void stepper_go(Stepper *stepper, size_t position) {
    Steps *taken = &stepper->execution->steps;
    taken->count = MIN(taken->count, position);
    while (taken->count < position)
        VEC_PUSH(taken, stepper->path.items[taken->count]);
    find_choices(stepper);
}

void stepper_mark(Stepper *stepper) {
    VEC_PUSH(&stepper->stops, (uint32_t)stepper_position(stepper));
    ids_make_set(&stepper->stops);
}

size_t stop_before(const Stepper *stepper, size_t position) {
    for (size_t i = stepper->stops.count; i-- > 0;)
        if (stepper->stops.items[i] < position)
            return stepper->stops.items[i];
    return 0;
}

size_t stop_after(const Stepper *stepper, size_t position) {
    for (size_t i = 0; i < stepper->stops.count; i++)
        if (stepper->stops.items[i] > position)
            return stepper->stops.items[i];
    return position;
}

/* ---- Races ---- */

/* Whether an abort, or a rival's publication, could remove the focused term before it moves. */
static bool is_at_risk(Rules *rules, const Focus *at) {
    bool has_rival = false;
    for (; at->outer; at = at->outer) {
        const Term *outer = at->outer->term;
        if (outer->kind == TERM_TRANS || (is_pruned_side(at) && has_rival))
            return true;
        if (outer->kind == TERM_PAR || outer->kind == TERM_PRUNE)
            has_rival = has_rival || outer->kind == TERM_PRUNE ||
                        !halted(rules, outer->parts[1 - at->part]);
    }
    return false;
}

/* Issuing a call on a resource decides nothing, unless the call might never be issued. */
static bool races_with_nothing(Execution *execution, const Focus *at) {
    return is_safe(&execution->literal, execution_end(execution), at) ||
           (can_call_site(at->term) && term_call_class(at->term) == CLASS_METHOD &&
            !is_at_risk(execution->rules, at));
}

static bool is_plain_answer(const Step *step) {
    if (step_rule(step) != RULE_ENVPROCESS)
        return false;
    SiteClass class = call_class(event_call(step->call));
    return (class == CLASS_PURE || class == CLASS_MAKER || class == CLASS_ABORT) &&
           (is_stop(step->error) || step->call->path == ROOT);
}

static bool find_safe_step(Execution *execution, Step *out) {
    Configuration here = execution_end(execution);
    Steps steps = {0};
    for (const Focus *at = focus_on(execution->rules, here.term); at && steps.count == 0;
         at = focus_next(execution->rules, at))
        if (races_with_nothing(execution, at))
            steps_at(execution->rules, here, at, &steps);
    bool found = steps.count > 0;
    if (found) {
        *out = steps.items[0];
        out->next.term = tidy(&execution->literal, out->next.term);
    }
    VEC_FREE(&steps);
    return found;
}

bool find_forced_step(Stepper *stepper, Step *out) {
    const Steps *choices = &stepper->choices;
    for (size_t i = 0; i < choices->count; i++) {
        if (choices->count == 1 || is_plain_answer(&choices->items[i])) {
            *out = choices->items[i];
            return true;
        }
    }
    return find_safe_step(stepper->execution, out);
}
