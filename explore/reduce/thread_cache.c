#include "explore/reduce/thread_cache.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/values/pure.h"

enum { MOST_ROUNDS = 64, MOST_GROWTH = 1024 };

/* SITECALL, PURESITE and SITERETURN in a row. Their events can be forgotten at once. */
static const Term *after_pure_call(Rules *rules, const Term *call) {
    SiteCall v = called(rules, call);
    if (call_class(v) != CLASS_PURE)
        return NULL;
    Answer w = pure_call(rules->heap, v);
    return is_stop(w.error) ? term_response(rules->terms, w.value, call_stamp(rules, call)) : NULL;
}

static const Term *after_own_step(Rules *rules, const Focus *at) {
    Transitions own = {0};
    own_transitions(rules, at->term, &own);
    const Term *next = lift(rules, at, own.items[0]).next;
    VEC_FREE(&own);
    return next;
}

static const Focus *find_publication(Rules *rules, const Focus *at) {
    if (term_is_value(at->term))
        return at;
    const Focus *found = NULL;
    for (size_t i = 0; i < term_active_parts(at->term) && !found; i++)
        if (passes_publications(at->term, i))
            found = find_publication(rules, focus_part(rules, at, i));
    return found;
}

/* The term after a local step that ends at its root, or NULL if there is none. */
static const Term *after_root_step(Reducer *reducer, const Term *term) {
    Rules *rules = reducer->rules;
    if (can_call_site(term))
        return after_pure_call(rules, term);
    if (term->count == 0 || (has_all_values(term) && term_call_class(term) == CLASS_VIRTUAL))
        return NULL;
    const Focus *at = focus_on(rules, term);
    size_t last = term_active_parts(term) - 1;
    if (term_active_parts(term) > 0 && !passes_publications(term, last)) {
        const Focus *value = find_publication(rules, focus_part(rules, at, last));
        at = value ? value : at;
    }
    return is_safe(reducer, (Configuration){NULL, term}, at) ? after_own_step(rules, at) : NULL;
}

/* One step in each place, from the leaves up. With none, it marks the term quiet and returns it. */
static const Term *one_round(Reducer *reducer, const Term *term) {
    if (facts_of(reducer, term)->quiet || reducer_stopped(reducer))
        return term;
    const Term *next = term;
    bool quiet = true;
    for (size_t i = 0; i < term_active_parts(term); i++) {
        next = term_with_part(reducer->rules->terms, next, i, one_round(reducer, term->parts[i]));
        quiet = quiet && facts_of(reducer, term->parts[i])->quiet;
    }
    next = tidy(reducer, next);
    ArenaMark mark = arena_mark(&reducer->rules->scratch);
    const Term *stepped = reducer_stopped(reducer) ? next : after_root_step(reducer, next);
    arena_rewind(&reducer->rules->scratch, mark);
    if (stepped)
        return tidy(reducer, stepped);
    facts_of(reducer, term)->quiet = quiet && !reducer_stopped(reducer);
    return quiet ? term : next;
}

static const Term *in_rounds(Reducer *reducer, const Term *term) {
    size_t most_size = term->size + MOST_GROWTH;
    for (size_t round = 0;
         round < MOST_ROUNDS && !facts_of(reducer, term)->quiet && term->size < most_size; round++)
        term = one_round(reducer, term);
    return term;
}

static const Term *calm_parts_first(Reducer *reducer, const Term *term) {
    const Term *next = term;
    bool busy = false;
    for (size_t i = term_active_parts(term); i-- > 0;) {
        /* A scope must not run far ahead of a variable that is ready to be bound. */
        if (term->kind == TERM_PRUNE && i == LEFT && after_root_step(reducer, next))
            return in_rounds(reducer, tidy(reducer, next));
        const Term *part = calm(reducer, term->parts[i]);
        busy = busy || !facts_of(reducer, part)->quiet;
        next = term_with_part(reducer->rules->terms, next, i, part);
    }
    next = next == term ? term : tidy(reducer, next);
    if (!busy)
        return in_rounds(reducer, next);
    const Term *stepped = reducer_stopped(reducer)
                              ? NULL
                              : after_root_step(reducer, next); /* the parts have had their share */
    return stepped ? tidy(reducer, stepped) : next;
}

const Term *calm(Reducer *reducer, const Term *term) {
    TermFacts facts = *facts_of(reducer, term);
    if (facts.quiet || reducer_stopped(reducer))
        return term;
    const Term *next = facts.calm ? facts.calm : calm_parts_first(reducer, term);
    facts_of(reducer, term)->calm = next;
    return next;
}
