#include "semantics/rules/substitution.h"

#include "semantics/rules/extensions/open_definitions.h"

struct Substitution {
    Rules *rules;
    const Term *const *parameters;
    uint32_t count;
    uint32_t raise; /* added to every other free variable */
    Openings *openings;
};

/* `depth` counts the binders passed on the way down. */
static const Term *apply(const Substitution *s, const Term *f, uint32_t depth);

static const Term *run(Substitution s, const Term *f) {
    Openings openings = {0};
    s.openings = &openings;
    f = apply(&s, f, 0);
    openings_free(&openings);
    return f;
}

static const Term *into_variable(const Substitution *s, uint32_t index, uint32_t depth) {
    if (index - depth >= s->count)
        return term_variable(s->rules->terms, index - s->count + s->raise);
    const Term *p = s->parameters[s->count - 1 - (index - depth)];
    return p->free == 0 || depth == 0 ? p
                                      : run((Substitution){.rules = s->rules, .raise = depth}, p);
}

/* Takes the version off a parameter, and adds it to `n`. */
static const Term *strip(Rules *rules, const Term *p, Stamp *n) {
    if (!p->stamped)
        return p;
    *n = stamp_max(rules, *n, p->stamp);
    return term_response(rules->terms, p->value, NO_STAMP);
}

/* Fig. 7.10:  [x -> w^n](D^m) = ([x -> w]D)^max(m, n)   if x is free in D */
static const Term *into_definition(const Substitution *s, const Term *def, uint32_t depth) {
    Term head = *def;
    Parts parts;
    parts_copy(&parts, def);
    parts.items[SCOPE] = apply(s, def->parts[SCOPE], depth + term_binds(def, SCOPE));
    for (size_t i = 1; i < def->count; i++)
        parts.items[i] = strip(s->rules, apply(s, def->parts[i], depth), &head.stamp);
    return parts_finish(&parts, s->rules->terms, &head);
}

/* Fig. 7.10:  [x -> w^n](atomic f g) = (atomic [x -> w]f [x -> w]g)^n   if x is free in f
 *                                    = atomic f [x -> w^n]g             otherwise */
static const Term *into_atomic(const Substitution *s, const Term *atomic, uint32_t depth) {
    Rules *rules = s->rules;
    const Term **parameters = arena_copy(&rules->scratch, s->parameters, s->count, sizeof(Term *));
    Stamp n = NO_STAMP;
    for (uint32_t i = 0; i < s->count; i++)
        if (parameters[i]->stamped && term_mentions(atomic->parts[BODY], depth + s->count - 1 - i))
            parameters[i] = strip(rules, parameters[i], &n);
    Substitution inner = *s;
    inner.parameters = parameters;
    const Term *f = apply(&inner, atomic->parts[BODY], depth);
    const Term *g = apply(&inner, atomic->parts[FALLBACK], depth);
    return term_versioned(rules->terms,
                          term_binary(rules->terms, TERM_ATOMIC, atomic->origin, f, g), n);
}

static const Term *apply(const Substitution *s, const Term *f, uint32_t depth) {
    if (f->free <= depth)
        return f;
    if (f->kind == TERM_VARIABLE)
        return into_variable(s, f->name, depth);
    if (f->kind == TERM_OPEN)
        return into_open(s->rules, s->openings, f, apply, s, depth);
    if (f->kind == TERM_DEF && !opens_definitions(s->rules))
        return into_definition(s, f, depth);
    if (f->kind == TERM_ATOMIC)
        return into_atomic(s, f, depth);
    Parts parts;
    parts_copy(&parts, f);
    for (size_t i = 0; i < f->count; i++)
        parts.items[i] = apply(s, f->parts[i], depth + term_binds(f, i));
    return parts_finish(&parts, s->rules->terms, f);
}

const Term *substitute(Rules *rules, const Term *f, const Term *const *parameters, size_t count) {
    return run((Substitution){.rules = rules, .parameters = parameters, .count = (uint32_t)count},
               f);
}
