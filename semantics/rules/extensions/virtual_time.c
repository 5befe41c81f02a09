#include "semantics/rules/extensions/virtual_time.h"

#include "semantics/rules/extensions/calls.h"
#include "semantics/values/time.h"

static const Focus *nearest_clock(const Focus *at) {
    do
        at = at->outer;
    while (at && at->term->kind != TERM_CLOCK);
    return at;
}

static bool is_clock_call(const Term *f) {
    return has_all_values(f) && term_call_class(f) == CLASS_VIRTUAL;
}

/* The time that the focused call waits for, or STOP if it need not wait. */
static Value awaited_time(const Focus *at) {
    const Focus *clock = nearest_clock(at);
    if (!clock || !is_clock_call(at->term) || !is_site(at->term->parts[CALLEE]->value, SITE_VAWAIT))
        return STOP;
    Value t = at->term->parts[1]->value;
    return is_future(clock->term->value, t) ? t : STOP;
}

bool can_read_clock(const Focus *at) {
    return is_clock_call(at->term) && is_stop(awaited_time(at));
}

/* VIRTUALSITE: Vtime() gives the nearest clock's time, and Vawait of that time gives false. Both
 * halt with no clock, Vtime before the first tick, and Vawait of a past time. */
Transition read_clock(Rules *rules, const Focus *at) {
    const Focus *clock = nearest_clock(at);
    Answer w =
        virtual_answer(rules->heap, called(rules, at->term), clock ? clock->term->value : STOP);
    if (!is_stop(w.error))
        return fail_call(rules, RULE_VIRTUALSITE, at->term, w,
                         rules->options.format_1 ? at->term->parts[CALLEE]->stamp
                                                 : call_stamp(rules, at->term));
    return (Transition){.next = term_response(rules->terms, w.value, call_stamp(rules, at->term)),
                        .derivation = by(rules, RULE_VIRTUALSITE, NULL, NULL),
                        .origin = at->term->origin};
}

/* A step that reaches outside its thread may come before or after a tick of a clock that it is not
 * under. Every other step is internal, and takes no virtual time. */
static bool reaches_outside(const Step *step) {
    if (step_rule(step) == RULE_ENVINIT || step_rule(step) == RULE_ENVCOMMIT ||
        step_rule(step) == RULE_ENVABORT || step_rule(step) == RULE_VIRTUALTICK)
        return true;
    if (!step->call && step->label.kind != LABEL_CALL)
        return false;
    SiteClass class = call_class(step->call ? event_call(step->call) : label_call(step->label));
    return class == CLASS_METHOD || class == CLASS_PRINT || class == CLASS_CHANCE ||
           (class == CLASS_EXTERNAL && step->call);
}

/* A running inner clock, and a call of a site that MakeSite made, count as moving. */
static bool can_move(Rules *rules, Configuration from, const Focus *at) {
    Steps steps = {0};
    const Event *call = at->term->kind == TERM_HANDLE
                            ? find_event(from.environment, EVENT_CALL, at->term->name)
                            : NULL;
    steps_at(rules, from, at, &steps);
    if (call && steps.count == 0 && call_class(event_call(call)) != CLASS_EXTERNAL)
        steps_of_call(rules, from, call, &steps);
    bool moves = steps.count > 0 || (call && is_site(call->site, SITE_CELL_AWAIT)) ||
                 (at->term->kind == TERM_CLOCK && !halted(rules, at->term));
    VEC_FREE(&steps);
    return moves;
}

/* STOP if the clock cannot tick. */
static Value next_time(Rules *rules, Configuration from, const Focus *clock) {
    Value least = STOP;
    for (const Focus *at = focus_next(rules, clock); focus_within(at, clock);
         at = focus_next(rules, at)) {
        if (can_move(rules, from, at))
            return STOP;
        Value t = awaited_time(at);
        if (!is_stop(t) && (is_stop(least) || is_future(t, least)))
            least = t;
    }
    return least;
}

static Stamp own_causes(Rules *rules, Environment environment, const Term *f) {
    if (f->kind == TERM_HANDLE)
        return (Stamp){0, find_event(environment, EVENT_CALL, f->name)->causes};
    const Halt *halt = f->kind == TERM_CALL ? halted(rules, f) : NULL;
    Stamp n = f->kind == TERM_VERSIONED || term_is_stop(f) ? f->stamp : NO_STAMP;
    for (; halt; halt = halt->other)
        n = stamp_max(rules, n, halt->at);
    return is_clock_call(f) ? call_stamp(rules, f) : n;
}

/* A tick has waited for all that brought the threads under its clock to rest. It passes on their
 * causes and no version, as 9.2 warns, so a claim can see what that allows. */
static Stamp causes_of_rest(Rules *rules, Environment environment, const Focus *clock) {
    Stamp n = NO_STAMP;
    for (const Focus *at = clock; focus_within(at, clock); at = focus_next(rules, at))
        n = stamp_max(rules, n, own_causes(rules, environment, at->term));
    return causes_only(n);
}

/* VIRTUALTICK:  nothing under the clock can move,  t is the least time awaited there
 *               =>  the clock goes to t, and one call of Vawait(t) gives true */
static void virtual_tick(Rules *rules, Configuration from, const Focus *clock, Steps *out) {
    Value t = next_time(rules, from, clock);
    Stamp rest = !is_stop(t) && rules->track_causes && !rules->options.format_1
                     ? causes_of_rest(rules, from.environment, clock)
                     : NO_STAMP;
    for (const Focus *at = clock; !is_stop(t) && focus_within(at, clock);
         at = focus_next(rules, at)) {
        if (!same(awaited_time(at), t))
            continue;
        const Term *next = term_response(rules->terms, TRUE_VALUE, call_stamp(rules, at->term));
        for (const Focus *place = at; place->outer; place = place->outer)
            next = place->outer == clock
                       ? term_clock(rules->terms, clock->term->origin, t,
                                    term_versioned(rules->terms, next, rest))
                       : term_with_part(rules->terms, place->outer->term, place->part, next);
        VEC_PUSH(out, (Step){.next = {from.environment, next},
                             .derivation = by(rules, RULE_VIRTUALTICK, NULL, NULL),
                             .label = {.value = t},
                             .origin = at->term->origin});
    }
}

void virtual_ticks(Rules *rules, Configuration from, Steps *others) {
    if (!rules->program->names_site[SITE_VCLOCK])
        return;
    for (size_t i = 0; i < others->count; i++)
        if (!reaches_outside(&others->items[i]))
            return;
    FOR_ACTIVE (at, rules, from.term)
        if (at->term->kind == TERM_CLOCK)
            virtual_tick(rules, from, at, others);
}
