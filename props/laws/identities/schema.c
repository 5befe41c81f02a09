#include "props/laws/identities/schema.h"

/* The tag of a closure that belongs to no function. */
#define UNKNOWN_TAG UINT32_MAX

void schemas_free(Schemas *schemas) {
    VEC_FREE(&schemas->shapes);
    VEC_FREE(&schemas->weights);
}

Value unknown_value(Heap *heap, uint32_t number) {
    return value_compound(heap, VALUE_CLOSURE, UNKNOWN_TAG, (Value[]){small(number)}, 1);
}

bool is_unknown(Value v) { return value_kind(v) == VALUE_CLOSURE && value_tag(v) == UNKNOWN_TAG; }

bool is_hole(const Term *term) {
    return term->kind == TERM_CALL && term_is_value(term->parts[CALLEE]) &&
           is_unknown(term->parts[CALLEE]->value) && !term_selects_field(term);
}

const Term *schema_value(Schemas *schemas, Value w) {
    return term_response(schemas->rules->terms, w, NO_STAMP);
}

const Term *schema_hole(Schemas *schemas, Value callee, const TermList *arguments) {
    const Term **parts = ARENA_NEW(&schemas->rules->scratch, const Term *, 1 + arguments->count);
    parts[CALLEE] = schema_value(schemas, callee);
    memory_copy(parts + 1, arguments->items, arguments->count, sizeof(Term *));
    return term_call(schemas->rules->terms, NULL, parts, 1 + arguments->count);
}

bool hole_covers(const Term *hole, const Term *term) {
    bool covers = is_hole(term) && term->count == hole->count;
    for (size_t i = 0; covers && i < hole->count; i++)
        covers = hole->parts[i]->kind == TERM_VARIABLE || hole->parts[i] == term->parts[i];
    return covers;
}

const Term *hole_residue(Schemas *schemas, const Term *hole, const Term *term, Value callee) {
    TermList arguments = {0};
    for (size_t i = 1; i < hole->count; i++)
        if (hole->parts[i]->kind == TERM_VARIABLE)
            VEC_PUSH(&arguments, term->parts[i]);
    const Term *residue = schema_hole(schemas, callee, &arguments);
    VEC_FREE(&arguments);
    return residue;
}

bool is_combinator(const Term *term) {
    return term->kind == TERM_PAR || term->kind == TERM_SEQ || term->kind == TERM_PRUNE ||
           term->kind == TERM_OTHERWISE || term->kind == TERM_DEF || term->kind == TERM_ATOMIC ||
           term->kind == TERM_TRANS;
}

bool takes_equals(const Term *term, size_t part) {
    return term->kind != TERM_ATOMIC || part != BODY || term->parts[BODY]->free == 0;
}

static bool holds_values(Value v) { return value_kind(v) == VALUE_CLOSURE && !is_unknown(v); }

uint32_t schema_weight(Schemas *schemas, const Term *term) {
    uint32_t weight = *ids_at(&schemas->weights, term->id);
    if (weight > 0)
        return weight;
    weight = 1;
    for (size_t i = 0; i < term->count && weight <= HEAVIEST_SCHEMA; i++)
        weight += schema_weight(schemas, term->parts[i]);
    if (term->kind == TERM_RESPONSE && holds_values(term->value))
        for (size_t i = 0; i < value_count(term->value) && weight <= HEAVIEST_SCHEMA; i++)
            weight += schema_weight(schemas, schema_value(schemas, value_item(term->value, i)));
    return *ids_at(&schemas->weights, term->id) = MIN(weight, HEAVIEST_SCHEMA + 1);
}

typedef struct {
    Terms *terms;
    const Term *const *parameters;
    uint32_t count, shift;
} Rebinding;

static const Term *rebind_variable(const Rebinding *r, uint32_t index, uint32_t depth) {
    if (index >= r->count)
        return term_variable(r->terms, index - r->count + r->shift + depth);
    const Term *p = r->parameters[index];
    return p && p->kind == TERM_VARIABLE ? term_variable(r->terms, p->name + depth) : p;
}

static const Term *rebind(const Rebinding *r, const Term *term, uint32_t depth) {
    if (term->free <= depth)
        return term;
    if (term->kind == TERM_VARIABLE)
        return rebind_variable(r, term->name - depth, depth);
    const Term *result = term;
    for (size_t i = 0; i < term->count && result; i++) {
        const Term *part = rebind(r, term->parts[i], depth + term_binds(term, i));
        result = part ? term_with_part(r->terms, result, i, part) : NULL;
    }
    return result;
}

const Term *schema_rebind(Schemas *schemas, const Term *term, const Term *const *parameters,
                          uint32_t count, uint32_t shift) {
    return rebind(&(Rebinding){schemas->rules->terms, parameters, count, shift}, term, 0);
}

void schema_branches(const Term *term, TermList *out) {
    if (term->kind == TERM_PAR) {
        schema_branches(term->parts[LEFT], out);
        schema_branches(term->parts[RIGHT], out);
    } else if (!term_is_stop(term)) {
        VEC_PUSH(out, term);
    }
}

/* A hash that ignores all numbering, so that renumbering seldom changes the branches' order. */
static uint32_t shape(Schemas *schemas, const Term *term) {
    if (*ids_at(&schemas->shapes, term->id) == 0) {
        bool constant = term->kind == TERM_RESPONSE && value_kind(term->value) != VALUE_CLOSURE;
        uint64_t hash = hash_mix(term->kind, constant ? value_hash(term->value) : 1);
        for (size_t i = 0; i < term->count; i++)
            hash = hash_mix(hash, shape(schemas, term->parts[i]));
        *ids_at(&schemas->shapes, term->id) = (uint32_t)hash | 1;
    }
    return *ids_at(&schemas->shapes, term->id);
}

static int compare_keys(const void *a, const void *b) {
    return ORDER(*(const uint64_t *)a, *(const uint64_t *)b);
}

const Term *schema_join(Schemas *schemas, TermList *branches) {
    if (branches->count == 0)
        return schema_value(schemas, STOP);
    VEC(uint64_t) keys = {0};
    for (size_t i = 0; i < branches->count; i++)
        VEC_PUSH(&keys, key_pair(shape(schemas, branches->items[i]), branches->items[i]->id));
    VEC_SORT(&keys, compare_keys);
    for (size_t i = 0; i < keys.count; i++)
        branches->items[i] = schemas->rules->terms->all.items[key_low(keys.items[i])];
    VEC_FREE(&keys);
    return term_par_of(schemas->rules->terms, branches->items, branches->count);
}

const Term *schema_join_others(Schemas *schemas, const TermList *branches, size_t index) {
    TermList others = {0};
    for (size_t i = 0; i < branches->count; i++)
        if (i != index)
            VEC_PUSH(&others, branches->items[i]);
    const Term *joined = schema_join(schemas, &others);
    VEC_FREE(&others);
    return joined;
}

typedef struct {
    Schemas *schemas;
    Keys unknowns, handles, transactions;
} Numbering;

static Value renumber_value(Numbering *n, Value v) {
    Rules *rules = n->schemas->rules;
    if (is_unknown(v) && unknown_number(v) >= n->schemas->fixed)
        return unknown_value(rules->heap,
                             n->schemas->fixed + keys_intern(&n->unknowns, unknown_number(v)));
    if (!holds_values(v))
        return v;
    Value *items = ARENA_NEW(&rules->scratch, Value, value_count(v));
    for (size_t i = 0; i < value_count(v); i++)
        items[i] = renumber_value(n, value_item(v, i));
    return value_compound(rules->heap, VALUE_CLOSURE, value_tag(v), items, value_count(v));
}

static const Term *renumber(Numbering *n, const Term *term) {
    Term head = *term;
    if (term->kind == TERM_RESPONSE)
        head.value = renumber_value(n, term->value);
    if (term->kind == TERM_HANDLE)
        head.name = 1 + keys_intern(&n->handles, term->name);
    if (term->kind == TERM_TRANS)
        head.name = 1 + keys_intern(&n->transactions, term->name);
    Parts parts;
    parts_copy(&parts, term);
    for (size_t i = 0; i < term->count; i++)
        parts.items[i] = renumber(n, term->parts[i]);
    return parts_finish(&parts, n->schemas->rules->terms, &head);
}

void schema_renumber(Schemas *schemas, const Term *pair[2]) {
    Numbering n = {.schemas = schemas};
    pair[LEFT] = renumber(&n, pair[LEFT]);
    pair[RIGHT] = renumber(&n, pair[RIGHT]);
    keys_free(&n.unknowns);
    keys_free(&n.handles);
    keys_free(&n.transactions);
}
