#include "props/laws/identities/moves.h"

static Value fresh(Schemas *schemas, uint32_t number) {
    return unknown_value(schemas->rules->heap, number);
}

static const Term *residue(Schemas *schemas, const Assumption *assumed, const Term *hole) {
    return hole_residue(schemas, assumed->mover, hole, fresh(schemas, FRESH_RESIDUE));
}

static const Term *replace_holes(Schemas *schemas, const Term *term, const Assumption *assumed,
                                 bool unfold) {
    Terms *terms = schemas->rules->terms;
    unfold = unfold && assumed->publishes;
    for (size_t i = 0; i < assumed->halted_count; i++)
        if (hole_covers(assumed->halted[i], term))
            return schema_value(schemas, STOP);
    if (unfold && hole_covers(assumed->mover, term))
        return term_par(terms, schema_value(schemas, fresh(schemas, FRESH_VALUE)),
                        residue(schemas, assumed, term));
    if (is_combinator(term) && (unfold || assumed->halted_count > 0))
        for (size_t i = 0; i < term->count; i++)
            if (takes_equals(term, i))
                term = term_with_part(terms, term, i,
                                      replace_holes(schemas, term->parts[i], assumed, unfold));
    return term;
}

const Term *apply_assumption(Schemas *schemas, const Term *term, const Assumption *assumed,
                             bool unfold) {
    return replace_holes(schemas, without_arguments(schemas, term, assumed->unused), assumed,
                         unfold);
}

bool halted_assuming(Schemas *schemas, const Term *term, const Assumption *assumed) {
    return halted(schemas->rules, apply_assumption(schemas, term, assumed, false)) != NULL;
}

bool same_label(const Label *a, const Label *b) {
    return a->kind == b->kind && a->handle == b->handle && a->path == b->path &&
           same(a->value, b->value) && same(a->arguments, b->arguments);
}

/* Any label but a publication passes through every form, and at most has its path extended. So a
 * call that equals no other label stands for them all, τ included. */
static Transition hole_step(Schemas *schemas, const Assumption *assumed, const Term *hole) {
    Label label = {.kind = assumed->publishes ? LABEL_PUBLISH : LABEL_CALL,
                   .value = fresh(schemas, FRESH_VALUE)};
    return (Transition){.label = label, .next = residue(schemas, assumed, hole)};
}

/* The part whose halt lets the term step, if it has one. */
static bool awaits_halt(const Term *term, size_t *part) {
    *part = term->kind == TERM_PRUNE ? RIGHT : LEFT;
    return term->kind == TERM_PRUNE || term->kind == TERM_OTHERWISE;
}

static bool own_step(Schemas *schemas, const Term *term, const Assumption *assumed,
                     Transition *out) {
    size_t part;
    if (awaits_halt(term, &part) && halted_assuming(schemas, term->parts[part], assumed))
        term = term_with_part(schemas->rules->terms, term, part, schema_value(schemas, STOP));
    Transitions own = {0};
    own_transitions(schemas->rules, term, &own);
    bool steps = own.count > 0;
    if (steps)
        *out = own.items[0]; /* there are more only where versions differ */
    VEC_FREE(&own);
    return steps;
}

/* Such as a call of a virtual clock, which section 2.3 has no rule for. */
static bool is_extended_call(const Term *term) {
    return has_all_values(term) && !can_call_site(term);
}

static bool begins(Schemas *schemas, const Term *atomic, const Assumption *assumed,
                   Transition *out) {
    *out = trans_begin(schemas->rules, atomic, FRESH_TRANSACTION);
    return without_arguments(schemas, atomic->parts[BODY], assumed->unused)->free == 0;
}

static bool ends(Schemas *schemas, const Term *trans, const Assumption *assumed, Transition *out) {
    Rules *rules = schemas->rules;
    const Halt *body = halted(rules, apply_assumption(schemas, trans->parts[BODY], assumed, false));
    if (assumed->aborts || body)
        *out = assumed->aborts ? trans_abort(rules, trans, NO_STAMP)
                               : trans_commit(rules, trans, body, 0);
    return assumed->aborts || body;
}

bool move_at(Schemas *schemas, const Focus *at, const Assumption *assumed, SchemaMove *out) {
    Rules *rules = schemas->rules;
    Transition t;
    if (is_hole(at->term)) {
        if (!assumed->mover || !hole_covers(assumed->mover, at->term))
            return false;
        t = hole_step(schemas, assumed, at->term);
    } else if (can_call_site(at->term)) {
        t = site_call(rules, at->term, FRESH_HANDLE);
    } else if (at->term->kind == TERM_HANDLE) {
        t = site_return(rules, at->term, assumed->response, NO_STAMP);
    } else if (at->term->kind == TERM_ATOMIC || at->term->kind == TERM_TRANS) {
        if (!(at->term->kind == TERM_ATOMIC ? begins : ends)(schemas, at->term, assumed, &t))
            return false;
    } else if (is_extended_call(at->term) || !own_step(schemas, at->term, assumed, &t)) {
        return false;
    }
    t = lift(rules, at, t);
    *out = (SchemaMove){at, t.label, t.next};
    return true;
}

static bool has_hole(const Term *term);

static bool code_has_hole(const Function *group) {
    for (size_t i = 0; i < group->group_size; i++)
        if (has_hole(group[i].body))
            return true;
    return false;
}

static bool has_hole(const Term *term) {
    for (size_t i = 0; i < term->count; i++)
        if (has_hole(term->parts[i]))
            return true;
    return is_hole(term) || (term->kind == TERM_DEF && code_has_hole(term->function));
}

/* Whether a variable from outside goes to a definition that has a hole, and so may not be used. */
static bool has_open_code(const Term *term, uint32_t depth) {
    for (size_t i = 0; i < term->count; i++) {
        const Term *part = term->parts[i];
        if (term->kind == TERM_DEF && i != SCOPE
                ? part->free > depth && code_has_hole(term->function)
                : has_open_code(part, depth + term_binds(term, i)))
            return true;
    }
    return false;
}

/* DEFCLOSE and TRANSBEGIN wait for the variables that the code really has, which a hole does not
 * tell. */
static bool is_predictable(const Term *term) {
    if (term->kind == TERM_DEF)
        return can_close(term) || !code_has_hole(term->function);
    if (term->kind == TERM_ATOMIC)
        return !has_open_code(term->parts[BODY], 0);
    return is_combinator(term) || term->kind == TERM_RESPONSE || term->kind == TERM_VARIABLE ||
           (term->kind == TERM_CALL && !is_extended_call(term)) || term->kind == TERM_HANDLE;
}

/* A term has halted only if each of its running holes has. */
static Assumption holes_halted(Schemas *schemas, const Term *term) {
    TermList holes = {0};
    FOR_ACTIVE (at, schemas->rules, term)
        if (is_hole(at->term))
            VEC_PUSH(&holes, at->term);
    Assumption assumed = {.halted_count = holes.count};
    ARENA_ADOPT(&schemas->rules->scratch, assumed.halted, &holes);
    return assumed;
}

/* Fills in the cases that cover every step from this term, and returns how many there are. */
static size_t cases_at(Schemas *schemas, const Term *term, Assumption cases[2]) {
    size_t part;
    cases[0] = cases[1] = (Assumption){0};
    if (is_hole(term)) {
        cases[0].mover = cases[1].mover = term;
        cases[1].publishes = true;
        return 2;
    }
    if (term->kind == TERM_HANDLE) {
        cases[1].response = fresh(schemas, FRESH_VALUE);
        return 2;
    }
    if (term->kind == TERM_TRANS) {
        cases[0] = holes_halted(schemas, term->parts[BODY]);
        cases[1].aborts = true;
        return 2;
    }
    if (term->kind == TERM_ATOMIC)
        cases[0].unused = open_arguments(schemas, term->parts[BODY]);
    if (awaits_halt(term, &part))
        cases[0] = holes_halted(schemas, term->parts[part]);
    return 1;
}

bool find_challenges(Schemas *schemas, const Term *term, size_t side, Challenges *out) {
    Challenge challenge = {.side = side, .assumed = holes_halted(schemas, term)};
    if (halted_assuming(schemas, term, &challenge.assumed))
        VEC_PUSH(out, challenge);
    FOR_ACTIVE (at, schemas->rules, term) {
        if (!is_predictable(at->term))
            return false;
        Assumption cases[2];
        size_t count = cases_at(schemas, at->term, cases);
        challenge.place++;
        for (size_t i = 0; i < count; i++) {
            challenge.assumed = cases[i];
            if (move_at(schemas, at, &cases[i], &challenge.move))
                VEC_PUSH(out, challenge);
        }
    }
    return true;
}
