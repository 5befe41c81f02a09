/* 7.7.2: REF(v, ρ) */
#include "semantics/resources/ref.h"

#include "semantics/values/print.h"

/* state_R: the states with the greatest ρ. */
uint64_t ref_rank(State q) { return q.writes; }

/* merge_R: pass if ρ_p = ρ_s or ρ_c = ρ_s. */
Merge ref_merge(Heap *heap, State s, State p, State c) {
    (void)heap;
    return p.writes == s.writes || c.writes == s.writes ? MERGE_PASSES : MERGE_FAILS;
}

/* REFNSITE, Fig. 7.25:  Ref() creates REF(□, 0) */
static Effect ref_n_site(void) {
    return creates(RULE_REFNSITE, (State){.contents = STOP, .writes = 0});
}

/* REFVSITE, Fig. 7.25:  Ref(u) creates REF(u, 0) */
static Effect ref_v_site(Value u) {
    return creates(RULE_REFVSITE, (State){.contents = u, .writes = 0});
}

/* READSITE, Fig. 7.25:  on REF(v, -), Read_R() gives v */
Effect read_site(State q) {
    return is_stop(q.contents) ? BLOCKS : reads(RULE_READSITE, q.contents);
}

/* WRITESITE, Fig. 7.25:  on REF(-, ρ), Write_R(v) writes REF(v, ρ + 1) and gives signal */
static Effect write_site(State q, Value v) {
    return writes(RULE_WRITESITE, SIGNAL, (State){.contents = v, .writes = q.writes + 1});
}

static Effect ref_create(Heap *heap, SiteCall call) {
    (void)heap;
    return call.count == 0 ? ref_n_site() : ref_v_site(call.arguments[0]);
}

static Effect ref_operate(const Operation *operation) {
    if (site_of(operation->call.callee) == SITE_REF_WRITE)
        return write_site(operation->q, operation->call.arguments[0]);
    return read_site(operation->q);
}

void ref_print(Text *out, State q) {
    text_add(out, is_stop(q.contents) ? "REF(□" : "REF(");
    if (!is_stop(q.contents))
        value_print_brief(out, q.contents);
    text_format(out, ", %lu)", (unsigned long)q.writes);
}

const ResourceType ref_type = {ref_rank, ref_merge, ref_create, ref_operate, ref_print};
