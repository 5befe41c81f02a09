#include "props/claims/causality.h"

#include "explore/rules/events.h"

/* 8.1.2: k < k' if the return of k led, by any chain of steps and other calls, to the call k'. */
static void internal_causality(History *h, const Event *call) {
    Events returns = causing_returns(h->rules, call);
    for (size_t i = 0; i < returns.count; i++) {
        const Event *x = returns.items[i];
        bits_add(h->internal[call->index], x->index);
        bits_add_all(h->internal[call->index], h->internal[x->call->index]);
    }
    VEC_FREE(&returns);
}

static void let_precede(History *h, const Event *x, const Event *y) {
    if (x)
        bits_add(h->external[y->index], x->index);
}

/* Not in chapter 8: `snoop` and its like follow the calls that they find waiting. */
static void heed_waiting_calls(History *h, const Event *y) {
    Events returns = causing_returns(h->rules, y);
    for (size_t i = 0; i < returns.count; i++)
        let_precede(h, returns.items[i], y);
    VEC_FREE(&returns);
}

/* 8.1.3, by the kind of the later event. */
static void external_causality(History *h, const Event *y) {
    if (y->kind == EVENT_CALL) {
        /* A call follows each return that internally causes it. */
        bits_add_all(h->external[y->index], h->internal[y->index]);
    } else if (y->kind == EVENT_STATE) {
        /* An effect follows its call and the state observed; a merge follows the two merged. */
        let_precede(h, y->call, y);
        let_precede(h, y->from[0], y);
        let_precede(h, y->from[1], y);
    } else if (y->kind == EVENT_RETURN) {
        /* A return follows its call, the state observed, and the call's effects. */
        let_precede(h, y->call, y);
        let_precede(h, y->from[0], y);
        for (const Event *x = y; x != y->call; x = x->earlier)
            if (x->kind == EVENT_STATE && x->call == y->call)
                let_precede(h, x, y);
    }
}

/* Causes come earlier in the list, so one pass is enough. */
static void transitive_closure(History *h, size_t y) {
    for (size_t x = y; x-- > 0;) {
        if (bits_has(h->external[y], x) && !bits_has(h->closure[y], x)) {
            bits_add(h->closure[y], x);
            bits_add_all(h->closure[y], h->closure[x]);
        }
    }
}

History history_of(Rules *rules, Environment environment) {
    size_t count = event_count(environment);
    Arena *arena = &rules->scratch;
    History h = {rules,
                 environment,
                 ARENA_NEW(arena, const Event *, count),
                 count,
                 relation_new(arena, count),
                 relation_new(arena, count),
                 relation_new(arena, count)};
    FOR_EVENTS (e, environment)
        h.events[e->index] = e;
    for (size_t y = 0; y < count; y++) {
        if (h.events[y]->kind == EVENT_CALL)
            internal_causality(&h, h.events[y]);
        else
            heed_waiting_calls(&h, h.events[y]);
        external_causality(&h, h.events[y]);
        transitive_closure(&h, y);
    }
    return h;
}
