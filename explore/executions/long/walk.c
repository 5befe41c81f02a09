#include "explore/executions/long/walk.h"

#include "explore/executions/long/compaction.h"
#include "explore/reduce/normal_terms.h"
#include "semantics/rules/extensions/sites.h"
#include "semantics/rules/halting.h"

/* The part in which a rule's premise moves, or -1 for an axiom. */
static int moving_part(Rule rule) {
    switch (rule) {
    case RULE_PARR:
    case RULE_PRUNEN:
    case RULE_PRUNEV: return RIGHT;
    case RULE_PARL:
    case RULE_SEQN:
    case RULE_SEQV:
    case RULE_OTHERN:
    case RULE_OTHERV:
    case RULE_PRUNEL:
    case RULE_DEFSCOPE:
    case RULE_VERSIONED:
    case RULE_CLOCKED:
    case RULE_TRANSN:
    case RULE_TRANSV: return LEFT;
    default: return -1;
    }
}

static bool is_tick(const Step *step) {
    return step_rule(step) == RULE_ENVTICK || step_rule(step) == RULE_VIRTUALTICK;
}

const Focus *step_focus(Rules *rules, const Term *term, const Step *step) {
    if (is_tick(step) || step_rule(step) == RULE_ENVPROCESS || step_rule(step) == RULE_ENVWAIT)
        return NULL;
    const Focus *at = focus_on(rules, term);
    for (const Derivation *d = step->derivation->premises[0]; moving_part(d->rule) >= 0;
         d = d->premises[0])
        at = focus_part(rules, at, (size_t)moving_part(d->rule));
    return at;
}

static Address address_in(Execution *execution, Window w, const Step *step) {
    ArenaMark mark = arena_mark(&execution->rules->scratch);
    const Focus *at = step_focus(execution->rules, w.at.term, step);
    Address address = {at ? window_start(w) + focus_place(&execution->outlooks, at) : NO_PLACE,
                       !at && step->call ? step->call->name : 0};
    arena_rewind(&execution->rules->scratch, mark);
    return address;
}

Address step_address(Execution *execution, size_t index) {
    return address_in(execution, window_before(execution, index), &execution->steps.items[index]);
}

/* Whether a call that is in line is too late depends on the transactions of other threads. */
static bool looks_at_whole(const Rules *rules, SiteClass class) {
    return class == CLASS_SPAWN ||
           (class == CLASS_METHOD && rules->program->has_atomic &&
            program_keeps_lines(rules->program) && repaired(rules->options, REPAIR_LATE_CALL));
}

const Focus *approach_place(Execution *execution, Window *w, uint32_t place) {
    const Focus *at = move_window(&execution->outlooks, w, place);
    if (!at || !can_call_site(at->term) ||
        !looks_at_whole(execution->rules, term_call_class(at->term)))
        return at;
    *w = whole_window(&execution->outlooks, *w);
    return focus_at(&execution->outlooks, w->at.term, place);
}

/* The window has the call's handle, and so its transactions, unless the whole term lacks it. */
void approach_call(Execution *execution, Window *w, const Event *call) {
    if (looks_at_whole(execution->rules, call_class(event_call(call))) ||
        !widen_to(&execution->outlooks, w, quarry_of_handle(call->name)))
        *w = whole_window(&execution->outlooks, *w);
}

static const Event *unanswered_call(Environment environment, Name k) {
    FOR_EVENTS (e, environment)
        if (e->name == k && (e->kind == EVENT_CALL || e->kind == EVENT_RETURN))
            return e->kind == EVENT_CALL ? e : NULL;
    return NULL;
}

static void add_ticks(Rules *rules, Configuration whole, Steps *out) {
    Steps all = {0};
    all_steps(rules, whole, &all);
    for (size_t i = 0; i < all.count; i++)
        if (is_tick(&all.items[i]))
            VEC_PUSH(out, all.items[i]);
    VEC_FREE(&all);
}

static const Focus *approach(Execution *execution, Window *w, uint32_t place) {
    if (execution->is_long)
        return approach_place(execution, w, place);
    return place < places_in(&execution->outlooks, w->at.term)
               ? focus_at(&execution->outlooks, w->at.term, place)
               : NULL;
}

void steps_from(Execution *execution, Window *w, Address address, Steps *out) {
    if (address.place != NO_PLACE) {
        const Focus *at = approach(execution, w, address.place);
        if (at)
            steps_at(execution->rules, w->at, at, out);
    } else if (address.call != 0) {
        const Event *call = unanswered_call(w->at.environment, address.call);
        if (call) {
            approach_call(execution, w, call);
            steps_of_call(execution->rules, w->at, call, out);
        }
    } else {
        *w = whole_window(&execution->outlooks, *w);
        add_ticks(execution->rules, w->at, out);
    }
}

static bool may_have_rivals(Rules *rules, Window w, const Step *step) {
    const Focus *at = step_focus(rules, w.at.term, step);
    if (!at)
        return !step->call || processing_choices(rules, step->call) > 1 ||
               call_class(event_call(step->call)) == CLASS_EXTERNAL;
    if (at->term->kind == TERM_TRANS || term_active_parts(at->term) == 0)
        return at->term->kind == TERM_TRANS;
    const Halt *halt = halted(rules, at->term->parts[term_active_parts(at->term) - 1]);
    return halt && halt->other;
}

/* Among the steps that start where it does. */
static uint32_t choice_of(Execution *execution, Window w, const Step *step) {
    Rules *rules = execution->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    Steps choices = {0};
    if (may_have_rivals(rules, w, step)) {
        const Focus *at = step_focus(rules, w.at.term, step);
        if (at)
            steps_at(rules, w.at, at, &choices);
        else
            steps_from(execution, &w, address_in(execution, w, step), &choices);
    }
    for (size_t i = 0; i < choices.count; i++)
        choices.items[i].next.term = tidy(&execution->literal, choices.items[i].next.term);
    size_t choice = find_choice(&choices, step);
    choice = choice < choices.count ? choice : 0;
    VEC_FREE(&choices);
    arena_rewind(&rules->scratch, mark);
    return (uint32_t)choice;
}

static void compact_if_due(Execution *execution, Window *w) {
    if (event_count(w->at.environment) <= 2 * execution->events_kept + execution->slack)
        return;
    Keys handles = {0}, running = {0};
    window_names(*w, &handles, &running);
    w->at.environment = compacted(execution->rules, w->at.environment, &handles, &running);
    execution->events_kept = event_count(w->at.environment);
    keys_free(&handles);
    keys_free(&running);
}

Window take_in_window(Execution *execution, Window w, Step step) {
    step.next.term = tidy(&execution->literal, step.next.term);
    Stand stand = {w.around, w.at.term, choice_of(execution, w, &step)};
    w.at = step.next;
    if (step_rule(&step) == RULE_ENVTAU || step_rule(&step) == RULE_ENVRESPOND)
        compact_if_due(execution, &w);
    step.next = w.at;
    execution->stands.count = execution->steps.count;
    VEC_PUSH(&execution->stands, stand);
    VEC_PUSH(&execution->steps, step);
    return w;
}

static bool has_same_label(const Step *a, const Step *b) {
    return step_rule(a) == step_rule(b) && a->label.at.version == b->label.at.version &&
           same(a->label.value, b->label.value);
}

/* Causes can split one choice into several, so the label has the last word. */
static bool take_again(Execution *full, Execution *execution, size_t index) {
    const Step *wanted = &execution->steps.items[index];
    Steps choices = {0};
    steps_from(full, &(Window){NULL, execution_end(full)}, step_address(execution, index),
               &choices);
    bool taken = false;
    for (size_t i = 0; i < choices.count && !taken; i++) {
        Step step = choices.items[(execution->stands.items[index].choice + i) % choices.count];
        step.next.term = tidy(&full->literal, step.next.term);
        step.decides_race = wanted->decides_race;
        taken = has_same_label(&step, wanted);
        if (taken)
            VEC_PUSH(&full->steps, step);
    }
    VEC_FREE(&choices);
    return taken && !reducer_stopped(&full->literal);
}

/* The rules inherit the names, so that both have the same resources. */
Execution *execution_in_full(Execution *execution) {
    Execution *full = execution_new(execution->rules->program, execution->rules->options);
    rules_inherit_names(full->rules, execution->rules);
    for (size_t i = 0; i < execution->rules->samples.count; i++)
        VEC_PUSH(&full->rules->samples, execution->rules->samples.items[i]);
    full->loop = execution->loop;
    for (size_t i = 0; i < execution->steps.count; i++) {
        if (!take_again(full, execution, i)) {
            execution_free(full);
            return NULL;
        }
    }
    return full;
}

size_t long_choice_at(Execution *execution, size_t index) {
    Window whole = {NULL, execution_at(execution, index)};
    Address wanted = step_address(execution, index);
    Steps all = {0};
    all_steps(execution->rules, whole.at, &all);
    size_t first = 0;
    for (; first < all.count; first++) {
        Address address = address_in(execution, whole, &all.items[first]);
        if (address.place == wanted.place && address.call == wanted.call)
            break;
    }
    VEC_FREE(&all);
    return first + execution->stands.items[index].choice;
}
