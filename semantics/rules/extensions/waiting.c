#include "semantics/rules/extensions/waiting.h"

#include "semantics/rules/extensions/sites.h"
#include "semantics/values/chance.h"

static bool is_on(const Event *call, Name resource) {
    return call_class(event_call(call)) == CLASS_METHOD && method_resource(call->site) == resource;
}

/* The call that this wait is for, unless it has been answered. */
static const Event *still_waiting(Environment environment, const Event *wait) {
    return wait->kind == EVENT_WAIT && !find_event(environment, EVENT_RETURN, wait->name)
               ? find_event(environment, EVENT_CALL, wait->name)
               : NULL;
}

bool is_awaited(const Rules *rules, Environment environment, Name resource) {
    FOR_EVENTS (e, program_watches_waiting(rules->program) ? environment : NULL) {
        const Event *call = still_waiting(environment, e);
        if (call && is_on(call, resource) && (site_info(site_of(call->site))->flags & SITE_TAKES))
            return true;
    }
    return false;
}

/* In orc2 a resource serves the first in line who can be served, before anyone else. */
static bool must_let_pass(Rules *rules, Environment environment, const Event *call) {
    const Event *own = find_event(environment, EVENT_WAIT, call->name);
    FOR_EVENTS (e, environment) {
        const Event *other = e->kind == EVENT_WAIT && (!own || e->until < own->until)
                                 ? still_waiting(environment, e)
                                 : NULL;
        if (other && is_on(other, method_resource(call->site)) &&
            process(rules, environment, other, 0).derivation)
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
        return timer_delay(event_call(call)) > 0 && !is_live(rules, from.term, call);
    return class == CLASS_METHOD && rules->program->dialect == DIALECT_ORC2 &&
           must_let_pass(rules, from.environment, call);
}

static int64_t next_place(Environment environment) {
    int64_t last = 0;
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_WAIT)
            last = MAX(last, e->until);
    return last + 1;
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
                  .origin = call->origin};
    if (class != CLASS_EXTERNAL)
        wait.until = class == CLASS_TIMER
                         ? clock_time(from.environment) + timer_delay(event_call(call))
                         : next_place(from.environment);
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
            (!earliest || e->until <= earliest->until))
            earliest = e;
    }
    if (earliest) {
        Event tick = {.kind = EVENT_CLOCK, .until = earliest->until, .origin = earliest->origin};
        VEC_PUSH(others, (Step){.next = {with_event(rules, from.environment, tick), from.term},
                                .derivation = by(rules, RULE_ENVTICK, NULL, NULL),
                                .origin = tick.origin});
    }
}
