/* Fig. 7.2. */
#include "semantics/rules/halting.h"

#include "semantics/values/members.h"

static const Halt *add(Rules *rules, const Halt *halts, Stamp n, const Derivation *derivation) {
    for (const Halt *halt = halts; halt; halt = halt->other)
        if (stamp_equal(halt->at, n))
            return halts;
    return arena_copy(&rules->scratch, &(Halt){n, derivation, halts}, 1, sizeof(Halt));
}

/* The same halts, no earlier than `n`, by one more rule. */
static const Halt *inherit(Rules *rules, Rule rule, const Halt *premises, Stamp n) {
    const Halt *halts = NULL;
    for (const Halt *f = premises; f; f = f->other)
        halts = add(rules, halts, stamp_max(rules, f->at, n), by(rules, rule, f->derivation, NULL));
    return halts;
}

/* HALTPAR, Fig. 7.2:  f halted at m,  g halted at n  =>  f | g halted at max(m, n) */
static const Halt *halt_par(Rules *rules, const Term *par) {
    const Halt *left = halted(rules, par->parts[LEFT]);
    const Halt *right = left ? halted(rules, par->parts[RIGHT]) : NULL;
    const Halt *halts = NULL;
    for (const Halt *f = left; f; f = f->other)
        for (const Halt *g = right; g; g = g->other)
            halts = add(rules, halts, stamp_max(rules, f->at, g->at),
                        by(rules, RULE_HALTPAR, f->derivation, g->derivation));
    return halts;
}

/* HALTSEQ, Fig. 7.2:  f halted at n  =>  f >x> g halted at n */
static const Halt *halt_seq(Rules *rules, const Term *seq) {
    return inherit(rules, RULE_HALTSEQ, halted(rules, seq->parts[LEFT]), NO_STAMP);
}

/* HALTDEF, Fig. 7.2:  f halted at n  =>  D^m # f halted at n */
static const Halt *halt_def(Rules *rules, const Term *def) {
    return inherit(rules, RULE_HALTDEF, halted(rules, def->parts[SCOPE]), NO_STAMP);
}

/* HALTCALL, Fig. 7.2:  stop^n(p...) halted at n */
static const Halt *halt_call(Rules *rules, const Term *call) {
    return add(rules, NULL, call->parts[CALLEE]->stamp, by(rules, RULE_HALTCALL, NULL, NULL));
}

/* HALTARG, Fig. 7.2:  V^m(..., stop^n, ...) halted at n */
static const Halt *halt_arg(Rules *rules, const Term *call) {
    Stamp m = call->parts[CALLEE]->stamp;
    if (!repaired(rules->options, REPAIR_HALT_VERSION)) /* the repair halts at max(m, n) */
        m = causes_only(m);
    const Halt *halts = NULL;
    for (size_t i = 1; i < call->count; i++)
        if (term_is_stop(call->parts[i]))
            halts = add(rules, halts, stamp_max(rules, m, call->parts[i]->stamp),
                        by(rules, RULE_HALTARG, NULL, NULL));
    return halts;
}

/* HALTSTOP, Fig. 7.2:  stop^n halted at n */
static const Halt *halt_stop(Rules *rules, const Term *stop) {
    return add(rules, NULL, stop->stamp, by(rules, RULE_HALTSTOP, NULL, NULL));
}

/* HALTVERSIONED, which Fig. 7.2 lacks:  f halted at m  =>  f^n halted at max(m, n) */
static const Halt *halt_versioned(Rules *rules, const Term *versioned) {
    return inherit(rules, RULE_HALTVERSIONED, halted(rules, versioned->parts[BODY]),
                   versioned->stamp);
}

bool calls_site(const Term *call) {
    const Term *callee = call->parts[CALLEE];
    return term_is_value(callee) &&
           ((value_kind(callee->value) != VALUE_CLOSURE && is_stop(applied(callee->value))) ||
            term_selects_field(call));
}

const Halt *halted(Rules *rules, const Term *f) {
    switch (f->kind) {
    case TERM_PAR: return halt_par(rules, f);
    case TERM_SEQ: return halt_seq(rules, f);
    case TERM_DEF: return halt_def(rules, f);
    case TERM_VERSIONED: return halt_versioned(rules, f);
    case TERM_CLOCK:
        return inherit(rules, RULE_HALTCLOCKED, halted(rules, f->parts[BODY]), NO_STAMP);
    case TERM_RESPONSE: return term_is_stop(f) ? halt_stop(rules, f) : NULL;
    case TERM_CALL:
        if (term_is_stop(f->parts[CALLEE]))
            return halt_call(rules, f);
        return calls_site(f) ? halt_arg(rules, f) : NULL;
    default: return NULL;
    }
}
