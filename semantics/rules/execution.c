/* Figs. 7.4 to 7.9, in the dissertation's order. */
#include "semantics/rules/execution.h"

#include "semantics/rules/extensions/calls.h"
#include "semantics/rules/substitution.h"

#define TAU ((Label){.kind = LABEL_TAU})

static Transition axiom(Rules *rules, Rule rule, const Term *f, Label label, const Term *next) {
    return (Transition){label, next, by(rules, rule, NULL, NULL), .origin = f->origin};
}

static Transition given_halt(Rules *rules, Rule rule, const Term *f, const Halt *premise,
                             Label label, const Term *next) {
    return (Transition){label, next, by(rules, rule, premise->derivation, NULL),
                        .origin = f->origin};
}

static Transition given(Rules *rules, Rule rule, const Term *f, Transition premise, Label label,
                        const Term *next) {
    return (Transition){label, next, by(rules, rule, premise.derivation, NULL),
                        .origin = label.kind == LABEL_TAU ? f->origin : NULL};
}

/* The part takes its step where it stands, and the label passes through. */
static Transition in_place(Rules *rules, Rule rule, const Term *f, size_t part,
                           Transition premise) {
    premise.next = term_with_part(rules->terms, f, part, premise.next);
    premise.derivation = by(rules, rule, premise.derivation, NULL);
    return premise;
}

/* ---- Fig. 7.4: base expressions ---- */

bool has_all_values(const Term *f) {
    if (f->kind != TERM_CALL || !calls_site(f))
        return false;
    for (size_t i = 1; i < f->count; i++)
        if (!term_is_value(f->parts[i]))
            return false;
    return true;
}

SiteClass term_call_class(const Term *call) {
    Value first = call->count > 1 ? call->parts[1]->value : STOP;
    return call_class((SiteCall){call->parts[CALLEE]->value, &first, call->count - 1});
}

bool can_call_site(const Term *f) {
    return has_all_values(f) && term_call_class(f) < CLASS_VIRTUAL;
}

SiteCall called(Rules *rules, const Term *call) {
    Value *arguments = ARENA_NEW(&rules->scratch, Value, call->count - 1);
    for (size_t i = 1; i < call->count; i++)
        arguments[i - 1] = call->parts[i]->value;
    return (SiteCall){call->parts[CALLEE]->value, arguments, call->count - 1};
}

Stamp call_stamp(Rules *rules, const Term *call) {
    Stamp n = NO_STAMP;
    for (size_t i = 0; i < call->count; i++)
        n = stamp_max(rules, n, call->parts[i]->stamp);
    return n;
}

/* SITECALL, Fig. 7.4:  k fresh,  p_i = v_i at m_i,  n = max(m, m_i...)
 *                      =>  V^m(p...) --V_k(v...) in ε at n--> k? */
Transition site_call(Rules *rules, const Term *call, Name k) {
    SiteCall v = called(rules, call);
    Label label = {.kind = LABEL_CALL,
                   .handle = k,
                   .path = ROOT,
                   .value = v.callee,
                   .arguments = value_tuple(rules->heap, v.arguments, v.count),
                   .at = call_stamp(rules, call)};
    return axiom(rules, RULE_SITECALL, call, label, term_handle(rules->terms, call->origin, k));
}

/* SITERETURN, Fig. 7.4:  k? --k?w at n--> w^n */
Transition site_return(Rules *rules, const Term *handle, Value w, Stamp n) {
    Label label = {.kind = LABEL_RETURN, .handle = handle->name, .value = w, .at = n};
    return axiom(rules, RULE_SITERETURN, handle, label, term_response(rules->terms, w, n));
}

/* PUBLISH, Fig. 7.4:  v^n --!v at n--> stop^n */
static Transition publish(Rules *rules, const Term *v) {
    Label label = {.kind = LABEL_PUBLISH, .value = v->value, .at = v->stamp};
    return axiom(rules, RULE_PUBLISH, v, label, term_response(rules->terms, STOP, v->stamp));
}

/* ---- Fig. 7.5: functions ---- */

/* The closures D^n of a group whose free variables have these responses. */
static void close_group(Rules *rules, const Function *group, const Value *responses, Stamp n,
                        const Term **out) {
    for (size_t i = 0; i < group->group_size; i++) {
        Value closure = value_compound(rules->heap, VALUE_CLOSURE, group[i].id, responses,
                                       group->free_variables);
        out[i] = term_response(rules->terms, closure, n);
    }
}

/* DEFSCOPE, Fig. 7.5:  f --L--> f'  =>  D^n # f --L--> D^n # f' */
static Transition def_scope(Rules *rules, const Term *def, Transition f) {
    return in_place(rules, RULE_DEFSCOPE, def, SCOPE, f);
}

bool can_close(const Term *f) {
    for (size_t i = 1; f->kind == TERM_DEF && i < f->count; i++)
        if (f->parts[i]->kind != TERM_RESPONSE)
            return false;
    return f->kind == TERM_DEF;
}

/* DEFCLOSE, Fig. 7.5:  D is def y(x...) = g,  FV(D) = {}  =>  D^n # f --τ--> [y -> D^n] f */
static Transition def_close(Rules *rules, const Term *def) {
    const Function *group = def->function;
    const Term **closures = ARENA_NEW(&rules->scratch, const Term *, group->group_size);
    close_group(rules, group, called(rules, def).arguments, def->stamp, closures);
    return axiom(rules, RULE_DEFCLOSE, def, TAU,
                 substitute(rules, def->parts[SCOPE], closures, group->group_size));
}

bool can_call_function(const Term *f) {
    return f->kind == TERM_CALL && term_is_value(f->parts[CALLEE]) &&
           value_kind(f->parts[CALLEE]->value) == VALUE_CLOSURE && !term_selects_field(f);
}

/* DEFCALL, Fig. 7.5:  D is def y(x...) = g  =>  D^n(p...) --τ--> [y -> D][x... -> p...] g^n */
static Transition def_call(Rules *rules, const Term *call) {
    const Term *d = call->parts[CALLEE];
    const Function *y = closure_function(rules->program, d->value);
    size_t count = y->free_variables + y->group_size + y->arity;
    const Term **parameters = ARENA_NEW(&rules->scratch, const Term *, count);
    for (size_t i = 0; i < y->free_variables; i++)
        parameters[i] = term_response(rules->terms, value_item(d->value, i), NO_STAMP);
    close_group(rules, y - y->index, value_items(d->value), NO_STAMP,
                parameters + y->free_variables);
    memory_copy(parameters + count - y->arity, call->parts + 1, y->arity, sizeof(Term *));
    const Term *g = substitute(rules, y->body, parameters, count);
    return axiom(rules, RULE_DEFCALL, call, TAU, term_versioned(rules->terms, g, d->stamp));
}

/* ---- Fig. 7.6: the combinators ---- */

/* PARL, Fig. 7.6:  f --L--> f'  =>  f | g --L--> f' | g */
static Transition par_l(Rules *rules, const Term *par, Transition f) {
    return in_place(rules, RULE_PARL, par, LEFT, f);
}

/* PARR, Fig. 7.6:  g --L--> g'  =>  f | g --L--> f | g' */
static Transition par_r(Rules *rules, const Term *par, Transition g) {
    return in_place(rules, RULE_PARR, par, RIGHT, g);
}

/* SEQN, Fig. 7.6:  f --l--> f'  =>  f >x> g --l--> f' >x> g */
static Transition seq_n(Rules *rules, const Term *seq, Transition f) {
    return in_place(rules, RULE_SEQN, seq, LEFT, f);
}

/* SEQV, Fig. 7.6:  f --!v at n--> f'  =>  f >x> g --τ--> f' >x> g | [x -> v] g^n */
static Transition seq_v(Rules *rules, const Term *seq, Transition f) {
    Terms *terms = rules->terms;
    const Term *v = term_response(terms, f.label.value, NO_STAMP);
    const Term *g = term_versioned(terms, substitute(rules, seq->parts[RIGHT], &v, 1), f.label.at);
    Transition t = given(rules, RULE_SEQV, seq, f, TAU,
                         term_par(terms, term_with_part(terms, seq, LEFT, f.next), g));
    t.passed = f.label.value;
    return t;
}

/* OTHERN, Fig. 7.6:  f --l--> f'  =>  f ; g --l--> f' ; g */
static Transition other_n(Rules *rules, const Term *other, Transition f) {
    return in_place(rules, RULE_OTHERN, other, LEFT, f);
}

/* OTHERV, Fig. 7.6:  f --!v at n--> f'  =>  f ; g --!v at n--> f' */
static Transition other_v(Rules *rules, const Term *other, Transition f) {
    return given(rules, RULE_OTHERV, other, f, f.label, f.next);
}

/* OTHERH, Fig. 7.6:  f halted at n  =>  f ; g --τ--> g^n */
static Transition other_h(Rules *rules, const Term *other, const Halt *f) {
    return given_halt(rules, RULE_OTHERH, other, f, TAU,
                      term_versioned(rules->terms, other->parts[RIGHT], f->at));
}

/* PRUNEL, Fig. 7.6:  f --L--> f'  =>  f <x< g --L--> f' <x< g */
static Transition prune_l(Rules *rules, const Term *prune, Transition f) {
    return in_place(rules, RULE_PRUNEL, prune, LEFT, f);
}

/* PRUNEN, Fig. 7.6:  g --l--> g'  =>  f <x< g --l--> f <x< g' */
static Transition prune_n(Rules *rules, const Term *prune, Transition g) {
    return in_place(rules, RULE_PRUNEN, prune, RIGHT, g);
}

/* [x -> w^n] f. The prune-version repair puts stop^n beside it, so that it cannot halt before n.
 * Without the repair, a stop of version 0 still carries the causes. */
static const Term *end_pruning(Rules *rules, const Term *prune, Value w, Stamp n) {
    const Term *p = term_response(rules->terms, w, n);
    const Term *f = substitute(rules, prune->parts[LEFT], &p, 1);
    if (!repaired(rules->options, REPAIR_PRUNE_VERSION))
        n = causes_only(n);
    return stamp_equal(n, NO_STAMP)
               ? f
               : term_par(rules->terms, f, term_response(rules->terms, STOP, n));
}

/* PRUNEV, Fig. 7.6:  g --!v at n--> g'  =>  f <x< g --τ--> [x -> v^n] f */
static Transition prune_v(Rules *rules, const Term *prune, Transition g) {
    Transition t = given(rules, RULE_PRUNEV, prune, g, TAU,
                         end_pruning(rules, prune, g.label.value, g.label.at));
    t.pruned_by = g.label.value;
    t.pruned_after = g.label.at.causes;
    return t;
}

/* PRUNEZ, Fig. 7.6:  g halted at n  =>  f <x< g --τ--> [x -> stop^n] f */
static Transition prune_z(Rules *rules, const Term *prune, const Halt *g) {
    return given_halt(rules, RULE_PRUNEZ, prune, g, TAU, end_pruning(rules, prune, STOP, g->at));
}

/* ---- Figs. 7.7 to 7.9: versioned expressions and transactions ---- */

/* Fig. 7.7: t(l) */
static Label remap_path(Rules *rules, Name t, Label l) {
    if (l.kind == LABEL_INIT || l.kind == LABEL_COMMIT || l.kind == LABEL_ABORT ||
        l.kind == LABEL_CALL)
        l.path = path_prepend(rules, t, l.path);
    return l;
}

/* Fig. 7.8: L^n. A version stays out of a transaction, but a cause reaches in. */
static Label remap_version(Rules *rules, Label l, Stamp n) {
    if (l.kind == LABEL_PUBLISH || l.kind == LABEL_CALL)
        l.at = stamp_max(rules, l.at, l.path == ROOT ? n : causes_only(n));
    return l;
}

/* VERSIONED, Fig. 7.9:  f --L--> f'  =>  f^n --L^n--> (f')^n */
static Transition versioned(Rules *rules, const Term *fn, Transition f) {
    f.label = remap_version(rules, f.label, fn->stamp);
    return in_place(rules, RULE_VERSIONED, fn, BODY, f);
}

/* 5.1: the body must have no free variables. */
bool can_begin(const Term *f) { return f->kind == TERM_ATOMIC && f->parts[BODY]->free == 0; }

static Label transaction_label(Rules *rules, LabelKind kind, Name t, uint32_t n) {
    return (Label){.kind = kind, .path = path_append(rules, ROOT, t), .at = {n, 0}};
}

/* TRANSBEGIN, Fig. 7.9:  t fresh  =>  atomic f g --init t--> trans t f (stop, g) */
Transition trans_begin(Rules *rules, const Term *atomic, Name t) {
    const Term *stop = term_response(rules->terms, STOP, NO_STAMP);
    const Term *trans = term_trans(rules->terms, atomic->origin, t, atomic->parts[BODY], stop,
                                   atomic->parts[FALLBACK]);
    return axiom(rules, RULE_TRANSBEGIN, atomic, transaction_label(rules, LABEL_INIT, t, 0), trans);
}

/* TRANSN, Fig. 7.9:  f --l--> f'  =>  trans t f (h, g) --t(l)--> trans t f' (h, g) */
static Transition trans_n(Rules *rules, const Term *trans, Transition f) {
    f.label = remap_path(rules, trans->name, f.label);
    return in_place(rules, RULE_TRANSN, trans, BODY, f);
}

/* TRANSV, Fig. 7.9:  f --!v at m--> f'  =>  trans t f (h, g) --τ--> trans t f' (h | v, g) */
static Transition trans_v(Rules *rules, const Term *trans, Transition f) {
    Terms *terms = rules->terms;
    const Term *h =
        term_par(terms, trans->parts[FROZEN], term_response(terms, f.label.value, NO_STAMP));
    return given(rules, RULE_TRANSV, trans, f, TAU,
                 term_trans(terms, trans->origin, trans->name, f.next, h, trans->parts[FALLBACK]));
}

/* TRANSCOMMIT, Fig. 7.9:  f halted at m  =>  trans t f (h, g) --commit t at n--> h^n */
Transition trans_commit(Rules *rules, const Term *trans, const Halt *body, uint32_t n) {
    const Term *h = term_versioned(rules->terms, trans->parts[FROZEN], (Stamp){n, body->at.causes});
    return given_halt(rules, RULE_TRANSCOMMIT, trans, body,
                      transaction_label(rules, LABEL_COMMIT, trans->name, n), h);
}

/* TRANSABORT, Fig. 7.9:  trans t f (h, g) --abort t--> g
 * The abort-version repair starts g^n instead. */
Transition trans_abort(Rules *rules, const Term *trans, Stamp n) {
    if (!repaired(rules->options, REPAIR_ABORT_VERSION))
        n = causes_only(n);
    const Term *g = term_versioned(rules->terms, trans->parts[FALLBACK], n);
    return axiom(rules, RULE_TRANSABORT, trans,
                 transaction_label(rules, LABEL_ABORT, trans->name, 0), g);
}

/* ---- Which rule applies ---- */

void own_transitions(Rules *rules, const Term *f, Transitions *out) {
    if (term_is_value(f)) {
        VEC_PUSH(out, publish(rules, f));
    } else if (has_extended_step(rules, f)) {
        VEC_PUSH(out, extended_step(rules, f));
    } else if (can_call_function(f)) {
        VEC_PUSH(out, def_call(rules, f));
    } else if (can_close(f)) {
        VEC_PUSH(out, def_close(rules, f));
    } else if (f->kind == TERM_OTHERWISE) {
        for (const Halt *halt = halted(rules, f->parts[LEFT]); halt; halt = halt->other)
            VEC_PUSH(out, other_h(rules, f, halt));
    } else if (f->kind == TERM_PRUNE) {
        for (const Halt *halt = halted(rules, f->parts[RIGHT]); halt; halt = halt->other)
            VEC_PUSH(out, prune_z(rules, f, halt));
    }
}

/* From a transition of one of the outer term's active parts, that of the outer term. */
static Transition lift_once(Rules *rules, const Term *outer, size_t part, Transition t) {
    bool publishes = t.label.kind == LABEL_PUBLISH;
    switch (outer->kind) {
    case TERM_PAR: return part == LEFT ? par_l(rules, outer, t) : par_r(rules, outer, t);
    case TERM_SEQ: return publishes ? seq_v(rules, outer, t) : seq_n(rules, outer, t);
    case TERM_OTHERWISE: return publishes ? other_v(rules, outer, t) : other_n(rules, outer, t);
    case TERM_TRANS: return publishes ? trans_v(rules, outer, t) : trans_n(rules, outer, t);
    case TERM_CLOCK: return in_place(rules, RULE_CLOCKED, outer, BODY, t);
    case TERM_DEF: return def_scope(rules, outer, t);
    case TERM_PRUNE:
        if (part == LEFT)
            return prune_l(rules, outer, t);
        return publishes ? prune_v(rules, outer, t) : prune_n(rules, outer, t);
    default: return versioned(rules, outer, t);
    }
}

Transition lift(Rules *rules, const Focus *at, Transition t) {
    for (; at->outer; at = at->outer)
        t = lift_once(rules, at->outer->term, at->part, t);
    return t;
}
