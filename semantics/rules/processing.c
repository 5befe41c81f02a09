#include "semantics/rules/processing.h"

#include "semantics/rules/extensions/sites.h"

#include "semantics/rules/focus.h"
#include "semantics/rules/fresh.h"

#include "semantics/values/pure.h"

Processing at_once(Rules *rules, Rule rule, Environment environment, const Event *call, Answer w) {
    return (Processing){.derivation = by(rules, rule, NULL, NULL),
                        .effects = environment,
                        .answer = w,
                        .version = call->version};
}

/* PURESITE, Fig. 7.12:  V(v...) = w  =>  E |- V(v...) at n in T --{}--> w at n */
static Processing pure_site(Rules *rules, Environment environment, const Event *call) {
    return at_once(rules, RULE_PURESITE, environment, call,
                   pure_call(rules->heap, event_call(call)));
}

/* ABORTSITEROOT, Fig. 7.23:  E |- Abort() at n in ε --{}--> stop at n */
static Processing abort_site_root(Rules *rules, Environment environment, const Event *call) {
    return call->path == ROOT ? at_once(rules, RULE_ABORTSITEROOT, environment, call, answer(STOP))
                              : (Processing){0};
}

static void add_state(Rules *rules, Processing *result, const Event *call, Name resource, State q) {
    result->effects = with_event(rules, result->effects,
                                 (Event){.kind = EVENT_STATE,
                                         .name = resource,
                                         .path = call->path,
                                         .version = result->version,
                                         .state = q,
                                         .origin = call->origin,
                                         .causes = result->heeded,
                                         .call = call,
                                         .from = {result->observed}});
}

/* What the creation rules of 7.7 share:
 *
 *     R fresh in E,  e = <q_R, T, n>  =>  E |- V(v...) at n in T --{e}--> R's methods at n */
static Processing create(Rules *rules, Environment environment, const Event *call) {
    Effect effect = resource_create(rules->heap, event_call(call));
    Processing result = at_once(rules, effect.rule, environment, call, effect.answer);
    if (effect.kind == EFFECT_WRITES) {
        Name resource = fresh_resource(rules, environment, call);
        result.answer = answer(resource_value(rules->heap, event_call(call), resource));
        add_state(rules, &result, call, resource, effect.next);
    }
    return result;
}

/* What the other rules of 7.7 share, once observe(E, T, R) --G--> q at m' has given their effect.
 *
 *     One that only reads:  n = max(m, m')                 =>  --G--> w at n
 *     One that writes q':   n = max(m, boundary(E, T, R))  =>  --G + <q'_R, T, n>--> w at n */
Processing take_effect(Rules *rules, Environment environment, const Event *call, Stamp m,
                       Observation seen, Effect effect) {
    Name resource = method_resource(call->site);
    if (effect.kind == EFFECT_BLOCKS)
        return (Processing){0};
    uint32_t least = effect.kind == EFFECT_READS
                         ? seen.version
                         : boundary(rules, environment, call->path, resource);
    Processing result = {.derivation = by(rules, effect.rule, seen.derivation, NULL),
                         .effects = seen.advanced,
                         .answer = effect.answer,
                         .version = MAX(m.version, least),
                         .heeded = m.causes,
                         .observed = seen.state};
    if (effect.kind == EFFECT_WRITES)
        add_state(rules, &result, call, resource, effect.next);
    return result;
}

static Processing operate(Rules *rules, Environment environment, const Event *call) {
    Observation seen = observe(rules, environment, call->path, method_resource(call->site));
    if (!seen.state)
        return (Processing){0};
    Effect effect =
        resource_operate(&(Operation){rules->heap, event_call(call), .q = seen.state->state});
    return take_effect(rules, environment, call, (Stamp){call->version, 0}, seen, effect);
}

bool is_late_call(Rules *rules, Configuration from, const Event *call) {
    return repaired(rules->options, REPAIR_LATE_CALL) &&
           !path_is_running(rules, from.term, call->path);
}

Processing process(Rules *rules, Configuration from, const Event *call, size_t choice) {
    Environment environment = from.environment;
    switch (call_class(event_call(call))) {
    case CLASS_MAKER: return create(rules, environment, call);
    case CLASS_METHOD:
        return is_of_chapter_7(site_of(call->site)) ? operate(rules, environment, call)
                                                    : further_method(rules, from, call);
    case CLASS_ABORT: return abort_site_root(rules, environment, call);
    case CLASS_PURE: return pure_site(rules, environment, call);
    default: return process_extension(rules, environment, call, choice);
    }
}
