#include "semantics/rules/extensions/waiting.h"

#include "semantics/rules/extensions/sites.h"
#include "semantics/values/chance.h"
#include "semantics/values/time.h"

static bool is_on(const Event *call, Name resource) {
    return call_class(event_call(call)) == CLASS_METHOD && method_resource(call->site) == resource;
}

/* The call that this wait is for, unless it has been answered. */
static const Event *still_waiting(Environment environment, const Event *wait) {
    return wait->kind == EVENT_WAIT && !find_event(environment, EVENT_RETURN, wait->name)
               ? find_event(environment, EVENT_CALL, wait->name)
               : NULL;
}

/* A call that can no longer be served has left the line. */
static const Event *still_in_line(Rules *rules, Configuration from, const Event *wait) {
    const Event *call = still_waiting(from.environment, wait);
    return call && !rules->options.format_1 && is_late_call(rules, from, call) ? NULL : call;
}

Takers waiting_takers(Rules *rules, Configuration from, Name resource) {
    Takers takers = {0};
    FOR_EVENTS (e, program_watches_waiting(rules->program) ? from.environment : NULL) {
        const Event *call = still_in_line(rules, from, e);
        if (!call || !is_on(call, resource) ||
            !(site_info(site_of(call->site))->flags & SITE_TAKES))
            continue;
        Stamp n = {call->path == ROOT ? call->version : 0, call->causes};
        takers =
            (Takers){true, rules->options.format_1 ? NO_STAMP : stamp_max(rules, takers.at, n)};
    }
    return takers;
}

/* In orc2 a resource serves the first in line who can be served, before anyone else. */
static bool must_let_pass(Rules *rules, Configuration from, const Event *call) {
    const Event *own = find_event(from.environment, EVENT_WAIT, call->name);
    FOR_EVENTS (e, from.environment) {
        const Event *other = e->kind == EVENT_WAIT && (!own || time_order(e->until, own->until) < 0)
                                 ? still_in_line(rules, from, e)
                                 : NULL;
        if (other && is_on(other, method_resource(call->site)) &&
            process(rules, from, other, 0).derivation)
            return true;
    }
    return false;
}

static bool is_live(Rules *rules, const Term *term, const Event *call) {
    return focus_find(rules, term, TERM_HANDLE, call->name) != NULL;
}

/* A timer whose thread is gone has been cancelled. */
bool is_held_back(Rules *rules, Configuration from, const Event *call) {
    SiteClass class = call_class(event_call(call));
    if (class == CLASS_TIMER)
        return timer_waits(event_call(call)) && !is_live(rules, from.term, call);
    return class == CLASS_METHOD && rules->program->dialect == DIALECT_ORC2 &&
           must_let_pass(rules, from, call);
}

static Value next_place(Heap *heap, Environment environment) {
    Value last = small(0);
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_WAIT && time_order(e->until, last) > 0)
            last = e->until;
    return time_sum(heap, last, small(1));
}

/* ENVWAIT:  <k ▷ V(v...), T, m> in E has no return and does not wait yet  =>  E, f --> E + <wait k,
 * T, m>, f
 *
 * A timer waits for its deadline, and an external call may wait for ever. A method that would block
 * takes the next place in line, in orc2 or if the program can ask who is waiting. */
void env_wait(Rules *rules, Configuration from, const Event *call, bool blocked, Steps *out) {
    SiteClass class = call_class(event_call(call));
    bool lines_up = class == CLASS_METHOD && program_keeps_lines(rules->program);
    bool waits = class == CLASS_EXTERNAL ? external_may_not_answer(call->site)
                                         : blocked && (class == CLASS_TIMER || lines_up);
    if (!waits || find_event(from.environment, EVENT_WAIT, call->name))
        return;
    Event wait = {.kind = EVENT_WAIT,
                  .name = call->name,
                  .path = call->path,
                  .version = call->version,
                  .until = class == CLASS_TIMER    ? timer_deadline(rules, from.environment, call)
                           : class == CLASS_METHOD ? next_place(rules->heap, from.environment)
                                                   : small(0),
                  .origin = call->origin};
    VEC_PUSH(out, (Step){.next = {with_event(rules, from.environment, wait), from.term},
                         .derivation = by(rules, RULE_ENVWAIT, NULL, NULL),
                         .label = {.handle = call->name},
                         .origin = call->origin,
                         .call = call});
}

/* An external site may take any time to answer. */
bool holds_clock(const Step *step) {
    return !step->call || call_class(event_call(step->call)) != CLASS_EXTERNAL;
}

/* ENVTICK:  no other step is possible,  d is the earliest deadline  =>  E, f --> E + <clock d>, f
 */
void env_tick(Rules *rules, Configuration from, Steps *others) {
    if (!rules->program->names_site[SITE_RWAIT] || rules->options.time != TIME_CLOCK)
        return;
    for (size_t i = 0; i < others->count; i++)
        if (holds_clock(&others->items[i]))
            return;
    const Event *earliest = NULL;
    FOR_EVENTS (e, from.environment) {
        const Event *call = e->kind == EVENT_WAIT && is_live(rules, from.term, e)
                                ? still_waiting(from.environment, e)
                                : NULL;
        if (call && call_class(event_call(call)) == CLASS_TIMER &&
            (!earliest || time_order(e->until, earliest->until) <= 0))
            earliest = e;
    }
    if (earliest) {
        Event tick = {.kind = EVENT_CLOCK, .until = earliest->until, .origin = earliest->origin};
        VEC_PUSH(others, (Step){.next = {with_event(rules, from.environment, tick), from.term},
                                .derivation = by(rules, RULE_ENVTICK, NULL, NULL),
                                .origin = tick.origin});
    }
}
