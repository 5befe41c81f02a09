#include "props/claims/claims.h"

#include "props/claims/relevance.h"
#include "props/claims/serial/operations.h"
#include "props/claims/serial/orders.h"
#include "semantics/rules/commit.h"

static const struct {
    const char *name, *statement;
} claims[CLAIM_COUNT] = {
    [CLAIM_CONSISTENCY] =
        {"consistency",
         "Conjecture 3: wherever a resource has been called, it has exactly one current state."},
    [CLAIM_BUBBLE] = {"bubble", "Conjecture 2: if a committed state is a virtual cause of a state "
                                "or a return of its resource, it is a real cause too."},
    [CLAIM_BUBBLE_NESTED] =
        {"bubble-nested",
         "Conjecture 2, with ATOMIC and COATOMIC for every enclosing transaction (4.2.3)."},
    [CLAIM_BUBBLE_LITERAL] = {"bubble-literal",
                              "Conjecture 2, with relevance by content alone (8.1.5)."},
    [CLAIM_VERSIONS] = {"versions", "Conjecture 1 within a transaction path: no event has a lower "
                                    "version than a direct cause."},
    [CLAIM_VERSIONS_LITERAL] =
        {"versions-literal",
         "Conjecture 1 as printed: no event has a lower version than a direct cause, at any path."},
    [CLAIM_VERSIONS_TRANSITIVE] =
        {"versions-transitive", "The corollary of Conjecture 1 within a transaction path: no event "
                                "has a lower version than a cause, by a chain through any paths."},
    [CLAIM_COHERENCE] = {"coherence", "4.1.2: a call observes each committed state of its resource "
                                      "that precedes it, or a descendant of that state."},
    [CLAIM_STABLE_CONFLICT] =
        {"stable-conflict", "7.6.6: a running transaction that is in conflict stays in conflict."},
    [CLAIM_SERIALIZABLE] = {"serializable",
                            "9.4 asks for an order of the operations that gives the same responses "
                            "and keeps those of each transaction together."},
};

const char *claim_name(Claim claim) { return claims[claim].name; }

const char *claim_statement(Claim claim) { return claims[claim].statement; }

/* Conjecture 1:  x ≺ y  =>  V(x) <= V(y),  and its corollary for x ≺* y */
static Violation versions(const History *h, const Bits *causes, bool across_paths) {
    for (size_t i = 0; i < h->count; i++) {
        FOR_BITS (j, causes[i]) {
            const Event *x = h->events[j], *y = h->events[i];
            if (x->version > y->version && (across_paths || x->path == y->path))
                return (Violation){.found = true, .x = x, .y = y};
        }
    }
    return (Violation){0};
}

/* Conjecture 2:  x relevant to y  =>  (x ⤳ y  iff  x ≺* y). ROOT gives one direction. */
static Violation bubble(const History *h, Claim claim) {
    Virtual virtual = virtual_causality(h, claim_atoms(claim), false);
    Violation violation = {0};
    for (size_t i = 0; i < h->count; i++) {
        FOR_BITS (j, virtual.causes[i]) {
            const Event *x = h->events[j], *y = h->events[i];
            if (precedes(h, x, y) ||
                !(claim == CLAIM_BUBBLE_LITERAL ? relevant_by_content : relevant)(h, x, y))
                continue;
            /* A state that a call missed explains more than one that lies on a cycle. */
            bool plain = x != y && !precedes(h, y, x);
            if (plain || !violation.found)
                violation = (Violation){.found = true, .x = x, .y = y};
            if (plain)
                return violation;
        }
    }
    return violation;
}

/* Conjecture 3:  <k ▷ M_R(-), T, -> in E  =>  observe(E, T, R) is defined */
static Violation consistency(const History *h) {
    Keys judged = {0};
    Violation violation = {0};
    for (size_t i = h->count; i-- > 0 && !violation.found;) {
        const Event *call = h->events[i];
        if (!is_call_on_resource(call) ||
            !keys_add(&judged, key_pair(call->path, method_resource(call->site))))
            continue;
        Observation seen =
            observe(h->rules, h->environment, call->path, method_resource(call->site));
        const Slice *rivals = seen.state ? NULL : current_states(h->rules, seen.history);
        if (!seen.state)
            violation = (Violation){true, rivals ? rivals->event : NULL,
                                    rivals ? rivals->rest->event : NULL, call};
    }
    keys_free(&judged);
    return violation;
}

/* For each state, itself and the states that it was made from, by operations and merges. */
static Bits *lineage(const History *h) {
    Bits *ancestors = relation_new(&h->rules->scratch, h->count);
    for (size_t i = 0; i < h->count; i++) {
        bits_add(ancestors[i], i);
        for (size_t j = 0; j < COUNT(h->events[i]->from) && h->events[i]->from[j]; j++)
            bits_add_all(ancestors[i], ancestors[h->events[i]->from[j]->index]);
    }
    return ancestors;
}

static Violation coherence(const History *h) {
    const Bits *ancestors = lineage(h);
    for (size_t i = 0; i < h->count; i++) {
        const Event *y = h->events[i], *observed = y->from[0];
        if (y->kind != EVENT_RETURN || !observed)
            continue;
        FOR_BITS (j, h->closure[y->call->index])
            if (!bits_has(ancestors[observed->index], j) && relevant(h, h->events[j], y))
                return (Violation){.found = true, .x = h->events[j], .y = y};
    }
    return (Violation){0};
}

static Violation serializable(const History *h) {
    Schedule schedule = schedule_of(h);
    return (Violation){.found = !has_serial_order(&schedule)};
}

Violation claim_in_history(const History *history, Claim claim) {
    switch (claim) {
    case CLAIM_SERIALIZABLE: return serializable(history);
    case CLAIM_CONSISTENCY: return consistency(history);
    case CLAIM_VERSIONS: return versions(history, history->external, false);
    case CLAIM_VERSIONS_LITERAL: return versions(history, history->external, true);
    case CLAIM_VERSIONS_TRANSITIVE: return versions(history, history->closure, false);
    case CLAIM_COHERENCE: return coherence(history);
    default: return bubble(history, claim);
    }
}

Violation conflict_lost(Rules *rules, Configuration before, Configuration after) {
    FOR_ACTIVE (at, rules, before.term) {
        if (at->term->kind != TERM_TRANS)
            continue;
        Path path = path_append(rules, focus_path(rules, at), at->term->name);
        if (conflict(rules, before.environment, path) && path_is_running(rules, after.term, path) &&
            !conflict(rules, after.environment, path))
            return (Violation){.found = true,
                               .at = find_event(after.environment, EVENT_INIT, at->term->name)};
    }
    return (Violation){0};
}

bool runs_transaction(Rules *rules, const Term *term) {
    FOR_ACTIVE (at, rules, term)
        if (at->term->kind == TERM_TRANS)
            return true;
    return false;
}

Violation claim_at_step(Rules *rules, Claim claim, Configuration before, Configuration after) {
    ArenaMark mark = arena_mark(&rules->scratch);
    Violation violation;
    if (claim == CLAIM_STABLE_CONFLICT) {
        violation = conflict_lost(rules, before, after);
    } else {
        History history = history_of(rules, after.environment);
        violation = claim_in_history(&history, claim);
    }
    arena_rewind(&rules->scratch, mark);
    return violation;
}
