#include "explore/reduce/safe_steps.h"

#include "explore/reduce/normal_terms.h"
#include "semantics/rules/extensions/calls.h"
#include "semantics/rules/extensions/sites.h"
#include "semantics/rules/extensions/virtual_time.h"
#include "semantics/values/pure.h"
#include "semantics/values/time.h"

bool passes_publications(const Term *term, size_t part) {
    return term->kind != TERM_SEQ && term->kind != TERM_TRANS &&
           !(term->kind == TERM_PRUNE && part == RIGHT);
}

const Focus *publication_boundary(const Focus *at) {
    while (at->outer && passes_publications(at->outer->term, at->part))
        at = at->outer;
    return at->outer ? at : NULL;
}

/* By pruning or by an abort. */
static bool can_be_killed(const Focus *at) {
    for (; at->outer; at = at->outer)
        if (is_pruned_side(at) || at->outer->term->kind == TERM_TRANS)
            return true;
    return false;
}

/* A value that ends a pruning races with everything else on that side. */
static bool publication_is_safe(Reducer *reducer, const Focus *at) {
    const Focus *side = publication_boundary(at);
    if (!is_pruned_side(side))
        return side || !reducer->holds_publications;
    if (binds_late(reducer->rules->program, side->outer->term->origin))
        return false;
    for (; at != side; at = at->outer) {
        const Term *outer = at->outer->term;
        if (outer->kind == TERM_PRUNE ||
            (outer->kind == TERM_PAR && !halted(reducer->rules, outer->parts[1 - at->part])))
            return false;
    }
    return true;
}

/* An error shows in the outcome, so a call that fails races with being killed. */
static bool call_is_safe(Reducer *reducer, const Focus *at) {
    Rules *rules = reducer->rules;
    SiteCall call = called(rules, at->term);
    switch (call_class(call)) {
    case CLASS_PURE: return !can_be_killed(at) || is_stop(pure_call(rules->heap, call).error);
    case CLASS_MAKER:
        return !can_be_killed(at) || is_stop(resource_create(rules->heap, call).answer.error);
    case CLASS_ABORT: return focus_path(rules, at) == ROOT;
    case CLASS_TIMER: return !can_be_killed(at) || is_stop(timer_answer(rules->heap, call).error);
    case CLASS_CLOCK: return true;
    case CLASS_SPAWN:
    case CLASS_EXTERNAL: return !can_be_killed(at);
    default: return false;
    }
}

/* The clock cannot move while a timer is due. */
static bool has_answer(Environment environment, Name k) {
    const Event *wait = NULL;
    FOR_EVENTS (e, environment) {
        if (e->kind == EVENT_RETURN && e->name == k)
            return true;
        wait = e->kind == EVENT_WAIT && e->name == k ? e : wait;
    }
    return wait && call_class(event_call(find_event(environment, EVENT_CALL, k))) == CLASS_TIMER &&
           time_order(wait->until, clock_time(environment)) <= 0;
}

bool is_safe(Reducer *reducer, Configuration configuration, const Focus *at) {
    const Term *term = at->term;
    switch (term->kind) {
    case TERM_RESPONSE: return term_is_value(term) && publication_is_safe(reducer, at);
    case TERM_CALL:
        return can_call_site(term)
                   ? call_is_safe(reducer, at)
                   : can_call_function(term) || has_extended_step(reducer->rules, term) ||
                         can_read_clock(at);
    case TERM_HANDLE: return has_answer(configuration.environment, term->name);
    case TERM_DEF: return can_close(term) || has_extended_step(reducer->rules, term);
    case TERM_OTHERWISE: return halted_for_good(reducer, term->parts[LEFT]);
    case TERM_PRUNE: return halted_for_good(reducer, term->parts[RIGHT]);
    default: return false;
    }
}
