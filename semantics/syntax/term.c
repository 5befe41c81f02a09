#include "semantics/syntax/term.h"

#include "support/limits.h"

void terms_free(Terms *terms) {
    arena_free(&terms->arena);
    table_free(&terms->table);
    VEC_FREE(&terms->all);
}

Terms terms_borrowing(const Terms *base) {
    Terms terms = {.table = table_doubled(&base->table), .budget = base->budget};
    VEC_RESERVE(&terms.all, base->all.count);
    memory_copy(terms.all.items, base->all.items, base->all.count, sizeof(Term *));
    terms.all.count = base->all.count;
    return terms;
}

static bool has_function(const Term *term) {
    return term->kind == TERM_DEF || term->kind == TERM_OPEN;
}

static uint64_t hash_term(const Term *head, const Term *const *parts) {
    uint64_t hash = hash_mix(key_pair(head->name, head->kind),
                             key_pair(head->stamp.version, head->stamp.causes) * 31);
    hash = hash_mix(hash, has_function(head) ? head->function->id : value_hash(head->value));
    hash += head->origin ? head->origin->id : 0;
    for (size_t i = 0; i < head->count; i++)
        hash = hash_mix(hash, (uint64_t)parts[i]->id << 24);
    return hash;
}

static bool is_term(const Term *term, const Term *head, const Term *const *parts) {
    if (term->kind != head->kind || term->count != head->count || term->name != head->name ||
        term->origin != head->origin || !same(term->value, head->value) ||
        !stamp_equal(term->stamp, head->stamp))
        return false;
    for (size_t i = 0; i < head->count; i++)
        if (term->parts[i] != parts[i])
            return false;
    return true;
}

static void summarise(Term *term) {
    term->stamped = !stamp_equal(term->stamp, NO_STAMP);
    term->named = term->kind == TERM_HANDLE || term->kind == TERM_TRANS;
    term->free = term->kind == TERM_VARIABLE ? term->name + 1 : 0;
    term->resources = term->kind == TERM_RESPONSE ? value_resources(term->value) : 0;
    term->depth = 1;
    term->size = 1;
    for (size_t i = 0; i < term->count; i++) {
        const Term *part = term->parts[i];
        term->stamped = term->stamped || part->stamped;
        term->named = term->named || part->named;
        term->resources |= part->resources;
        term->free = MAX(term->free, part->free - MIN(part->free, term_binds(term, i)));
        term->depth = (uint16_t)MAX(term->depth, MIN(part->depth + 1, UINT16_MAX));
        if (i < term_active_parts(term) || (term->kind == TERM_TRANS && i == FROZEN))
            term->size = MIN(term->size + part->size, LIMIT_TERM_SIZE + 1);
    }
}

static const Term *within_limits(Terms *terms, const Term *term) {
    if (term->depth > LIMIT_TERM_DEPTH || term->size > LIMIT_TERM_SIZE)
        budget_stop(terms->budget,
                    term->depth > LIMIT_TERM_DEPTH ? STOP_TERM_DEPTH : STOP_TERM_SIZE);
    if (terms->most != 0 && terms->all.count > terms->most)
        budget_stop(terms->budget, STOP_WORK);
    return term;
}

const Term *term_make(Terms *terms, const Term *head, const Term *const *parts) {
    Probe probe = table_probe(&terms->table, hash_term(head, parts));
    while (table_next(&terms->table, &probe))
        if (is_term(terms->all.items[probe.id], head, parts))
            return within_limits(terms, terms->all.items[probe.id]);
    Term *term = arena_alloc(&terms->arena, 1, sizeof(Term) + head->count * sizeof(Term *));
    *term = *head;
    term->id = (uint32_t)terms->all.count;
    memory_copy(term->parts, parts, head->count, sizeof(Term *));
    summarise(term);
    table_insert(&terms->table, &probe, terms->all.count);
    VEC_PUSH(&terms->all, term);
    return within_limits(terms, term);
}

const Term *term_with_part(Terms *terms, const Term *term, size_t index, const Term *part) {
    if (term->parts[index] == part)
        return term;
    Parts parts;
    parts_copy(&parts, term);
    parts.items[index] = part;
    return parts_finish(&parts, terms, term);
}

const Term *term_response(Terms *terms, Value w, Stamp n) {
    return term_make(terms, &(Term){.kind = TERM_RESPONSE, .value = w, .stamp = n}, NULL);
}

const Term *term_variable(Terms *terms, uint32_t index) {
    return term_make(terms, &(Term){.kind = TERM_VARIABLE, .name = index}, NULL);
}

const Term *term_call(Terms *terms, const Origin *origin, const Term *const *parts, size_t count) {
    return term_make(terms, &(Term){.kind = TERM_CALL, .origin = origin, .count = (uint32_t)count},
                     parts);
}

const Term *term_handle(Terms *terms, const Origin *origin, Name k) {
    return term_make(terms, &(Term){.kind = TERM_HANDLE, .origin = origin, .name = k}, NULL);
}

const Term *term_binary(Terms *terms, TermKind kind, const Origin *origin, const Term *f,
                        const Term *g) {
    return term_make(terms, &(Term){.kind = kind, .origin = origin, .count = 2},
                     (const Term *[]){f, g});
}

const Term *term_par(Terms *terms, const Term *f, const Term *g) {
    return term_binary(terms, TERM_PAR, NULL, f, g);
}

const Term *term_par_of(Terms *terms, const Term *const *branches, size_t count) {
    if (count == 1)
        return branches[0];
    size_t half = (count + 1) / 2;
    const Term *left = term_par_of(terms, branches, half);
    return term_par(terms, left, term_par_of(terms, branches + half, count - half));
}

const Term *term_def(Terms *terms, const Function *group, const Term *const *parts) {
    return term_make(terms,
                     &(Term){.kind = TERM_DEF,
                             .origin = group->origin,
                             .function = group,
                             .count = 1 + group->free_variables},
                     parts);
}

const Term *term_versioned(Terms *terms, const Term *f, Stamp n) {
    if (stamp_equal(n, NO_STAMP))
        return f;
    return term_make(terms, &(Term){.kind = TERM_VERSIONED, .stamp = n, .count = 1}, &f);
}

const Term *term_trans(Terms *terms, const Origin *origin, Name t, const Term *f, const Term *h,
                       const Term *g) {
    return term_make(terms, &(Term){.kind = TERM_TRANS, .origin = origin, .name = t, .count = 3},
                     (const Term *[]){f, g, h});
}

const Term *term_clock(Terms *terms, const Origin *origin, Value time, const Term *f) {
    return term_make(terms,
                     &(Term){.kind = TERM_CLOCK, .origin = origin, .value = time, .count = 1}, &f);
}

bool term_mentions(const Term *term, uint32_t index) {
    if (term->free <= index + 1)
        return term->free == index + 1;
    for (size_t i = 0; i < term->count; i++)
        if (term_mentions(term->parts[i], index + term_binds(term, i)))
            return true;
    return false;
}
