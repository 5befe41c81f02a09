/* 8.1.2 and 8.1.3: internal and external causality. A History lives in the rules' scratch arena.
 * The rules must have tracked causes. */
#pragma once

#include "semantics/rules/environment.h"
#include "support/bits.h"

/* Events are known by their indexes. Each relation gives, for an event y, the events x before it.
 */
typedef struct {
    Rules *rules;
    Environment environment;
    const Event **events;
    size_t count;
    Bits *internal; /* for a call y: the returns x with K(x) < K(y) */
    Bits *external; /* x ≺ y */
    Bits *closure;  /* x ≺* y */
} History;

History history_of(Rules *rules, Environment environment);

/* Init, commit and advance events take no part in causality. */
static inline bool is_visible(const Event *e) {
    return e->kind == EVENT_CALL || e->kind == EVENT_RETURN || e->kind == EVENT_STATE;
}

/* x ≺* y */
static inline bool precedes(const History *history, const Event *x, const Event *y) {
    return bits_has(history->closure[y->index], x->index);
}

/* A call of one of R's methods, or of the guard R. */
static inline bool is_call_on_resource(const Event *e) {
    return e->kind == EVENT_CALL && call_class(event_call(e)) == CLASS_METHOD;
}
