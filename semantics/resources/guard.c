/* 7.7.1: GUARD(b) */
#include "semantics/resources/resource.h"

/* state_R: the claimed states if there are any, and otherwise the first state. */
static uint64_t guard_rank(State q) { return q.claimed; }

/* merge_R: pass if b_p and b_c together imply b_s. */
static Merge guard_merge(Heap *heap, State s, State p, State c) {
    (void)heap;
    return !(p.claimed && c.claimed) || s.claimed ? MERGE_PASSES : MERGE_FAILS;
}

/* GUARDSITE, Fig. 7.24:  Guard() creates GUARD(false) */
static Effect guard_site(Heap *heap, SiteCall call) {
    (void)heap, (void)call;
    return creates(RULE_GUARDSITE, (State){.claimed = false});
}

/* GUARDSITEV, Fig. 7.24:  on GUARD(false), Guard_R() writes GUARD(true) and gives signal */
static Effect guard_site_v(void) {
    return writes(RULE_GUARDSITEV, SIGNAL, (State){.claimed = true});
}

/* GUARDSITEN, Fig. 7.24:  on GUARD(true), Guard_R() gives stop */
static Effect guard_site_n(void) { return reads(RULE_GUARDSITEN, STOP); }

static Effect guard_operate(const Operation *operation) {
    return operation->q.claimed ? guard_site_n() : guard_site_v();
}

static void guard_print(Text *out, State q) {
    text_format(out, "GUARD(%s)", q.claimed ? "true" : "false");
}

const ResourceType guard_type = {guard_rank, guard_merge, guard_site, guard_operate, guard_print};
