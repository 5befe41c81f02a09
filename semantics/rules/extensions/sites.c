#include "semantics/rules/extensions/sites.h"

#include "semantics/resources/extensions/methods.h"
#include "semantics/rules/extensions/waiting.h"
#include "semantics/values/chance.h"
#include "semantics/values/print.h"
#include "semantics/values/time.h"

Value clock_time(Environment environment) {
    Value now = TIME_ZERO;
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_CLOCK && time_order(e->until, now) > 0)
            now = e->until;
    return now;
}

Value timer_deadline(Rules *rules, Environment environment, const Event *call) {
    Value delay = timer_waits(event_call(call)) ? value_item(call->arguments, 0) : TIME_ZERO,
          longest = small(1LL << 44);
    if (rules->options.format_1 && time_order(delay, longest) > 0)
        delay = longest;
    return time_sum(rules->heap, clock_time(environment), delay);
}

/* PRINTSITE, after 6.1.1: Print and Println write when processed, and ignore transactions. */
static Processing print_site(Rules *rules, Environment environment, const Event *call) {
    Processing result = at_once(rules, RULE_PRINTSITE, environment, call, answer(SIGNAL));
    result.printed = value_printed(rules->heap, value_item(call->arguments, 0),
                                   is_site(call->site, SITE_PRINTLN));
    return result;
}

/* CHANCESITE: Random and its like give any of their answers. */
static Processing chance_site(Rules *rules, Environment environment, const Event *call,
                              size_t choice) {
    size_t listed = chance_count(event_call(call), &(bool){false});
    Answer w = choice < listed ? chance_answer(rules->heap, event_call(call), choice)
                               : answer(rules->samples.items[choice - listed]);
    return choice < listed || chance_allows(event_call(call), w.value)
               ? at_once(rules, RULE_CHANCESITE, environment, call, w)
               : (Processing){0};
}

/* EXTERNALSITE: an external site gives any of its answers, unless it has decided never to. */
static Processing external_site_rule(Rules *rules, Environment environment, const Event *call,
                                     size_t choice) {
    if (find_event(environment, EVENT_WAIT, call->name))
        return (Processing){0};
    return at_once(rules, RULE_EXTERNALSITE, environment, call,
                   answer(external_answer(rules->heap, event_call(call), choice)));
}

/* TIMERSITE: Rwait answers once the clock has reached its deadline. With --time any it may answer
 * at any moment, and the clock then shows that so much time has passed. */
static Processing timer_site(Rules *rules, Environment environment, const Event *call) {
    Processing result = at_once(rules, RULE_TIMERSITE, environment, call,
                                timer_answer(rules->heap, event_call(call)));
    if (!timer_waits(event_call(call)))
        return result;
    if (rules->options.time == TIME_CLOCK) {
        const Event *wait = find_event(environment, EVENT_WAIT, call->name);
        return wait && time_order(wait->until, clock_time(environment)) <= 0 ? result
                                                                             : (Processing){0};
    }
    if (rules->program->names_site[SITE_RTIME])
        result.effects = with_event(rules, environment,
                                    (Event){.kind = EVENT_CLOCK,
                                            .until = timer_deadline(rules, environment, call),
                                            .origin = call->origin});
    return result;
}

/* CLOCKSITE: Rtime gives the time. With --time any, that is one of the many that it could be. */
static Processing clock_site(Rules *rules, Environment environment, const Event *call) {
    rules->sampled = rules->sampled || rules->options.time == TIME_ANY;
    return at_once(rules, RULE_CLOCKSITE, environment, call, answer(clock_time(environment)));
}

/* SPAWNSITE: starts a function of no arguments beside the whole program. */
static Processing spawn_site(Rules *rules, Environment environment, const Event *call) {
    Processing result = at_once(rules, RULE_SPAWNSITE, environment, call,
                                call->path == ROOT ? answer(SIGNAL) : spawn_refusal(rules->heap));
    result.spawned = call->path == ROOT ? value_item(call->arguments, 0) : STOP;
    return result;
}

/* HALTINGSITE and LIBRARYSITE observe as the rules of 7.7 do. One that needs a call to be waiting
 * comes after that call. */
Processing further_method(Rules *rules, Configuration from, const Event *call) {
    Name resource = method_resource(call->site);
    Observation seen = observe(rules, from.environment, call->path, resource);
    if (!seen.state)
        return (Processing){0};
    Takers takers = waiting_takers(rules, from, resource);
    Circumstances around = {.in_transaction = call->path != ROOT,
                            .sealed = call->path != ROOT && seen.advanced == from.environment,
                            .awaited = takers.any};
    Effect effect =
        resource_operate(&(Operation){rules->heap, event_call(call), seen.state->state, &around});
    Stamp m = stamp_max(rules, (Stamp){call->version, 0}, effect.heeds_line ? takers.at : NO_STAMP);
    return take_effect(rules, from.environment, call, m, seen, effect);
}

const Term *with_spawned(Rules *rules, const Term *program, const Event *call, Value function) {
    if (is_stop(function))
        return program;
    const Term *callee =
        term_response(rules->terms, function, (Stamp){call->version, call->causes});
    return term_par(rules->terms, program, term_call(rules->terms, call->origin, &callee, 1));
}

size_t processing_choices(Rules *rules, const Event *call) {
    SiteClass class = call_class(event_call(call));
    if (class != CLASS_CHANCE)
        return class == CLASS_EXTERNAL ? external_count(call->site) : 1;
    bool sampled = false;
    size_t count = chance_count(event_call(call), &sampled);
    rules->sampled = rules->sampled || sampled;
    return count + (sampled ? rules->samples.count : 0);
}

Processing process_extension(Rules *rules, Environment environment, const Event *call,
                             size_t choice) {
    switch (call_class(event_call(call))) {
    case CLASS_PRINT: return print_site(rules, environment, call);
    case CLASS_CHANCE: return chance_site(rules, environment, call, choice);
    case CLASS_EXTERNAL: return external_site_rule(rules, environment, call, choice);
    case CLASS_TIMER: return timer_site(rules, environment, call);
    case CLASS_CLOCK: return clock_site(rules, environment, call);
    default: return spawn_site(rules, environment, call);
    }
}
