/* Two subterms that differ only in their free variables are one expression under two bindings, so
 * both are instances of one hole. */
#include "props/laws/identities/schema.h"

typedef struct {
    Schemas *schemas;
    Keys seen[2]; /* the outlines in each side */
    Keys holes;   /* the outlines that were replaced */
    uint32_t first;
    bool gathers;
} Generalising;

static void find_free(Terms *terms, const Term *term, uint32_t depth, TermList *out) {
    if (term->free <= depth)
        return;
    for (size_t i = 0; i < term->count; i++)
        find_free(terms, term->parts[i], depth + term_binds(term, i), out);
    if (term->kind != TERM_VARIABLE)
        return;
    const Term *x = term_variable(terms, term->name - depth);
    for (size_t i = 0; i < out->count; i++)
        if (out->items[i] == x)
            return;
    VEC_PUSH(out, x);
}

/* The id of the term with its free variables numbered in order of appearance. */
static uint32_t outline(Schemas *schemas, const Term *term, TermList *variables) {
    Rules *rules = schemas->rules;
    find_free(rules->terms, term, 0, variables);
    const Term **numbered = ARENA_NEW(&rules->scratch, const Term *, term->free);
    for (uint32_t i = 0; i < variables->count; i++)
        numbered[variables->items[i]->name] = term_variable(rules->terms, i);
    return schema_rebind(schemas, term, numbered, term->free, 0)->id;
}

static uint32_t outline_id(Schemas *schemas, const Term *term) {
    TermList variables = {0};
    uint32_t id = outline(schemas, term, &variables);
    VEC_FREE(&variables);
    return id;
}

static void collect(Schemas *schemas, const Term *term, Keys *seen) {
    keys_add(seen, outline_id(schemas, term));
    for (size_t i = 0; is_combinator(term) && i < term->count; i++)
        collect(schemas, term->parts[i], seen);
}

static bool is_common(Generalising *g, const Term *term) {
    uint32_t id = outline_id(g->schemas, term);
    return keys_contain(&g->seen[LEFT], id) && keys_contain(&g->seen[RIGHT], id);
}

static const Term *as_hole(Generalising *g, const Term *term) {
    TermList variables = {0};
    uint32_t number = g->first + keys_intern(&g->holes, outline(g->schemas, term, &variables));
    const Term *hole =
        schema_hole(g->schemas, unknown_value(g->schemas->rules->heap, number), &variables);
    VEC_FREE(&variables);
    return hole;
}

static const Term *replace(Generalising *g, const Term *term);

static const Term *replace_branches(Generalising *g, const Term *par) {
    TermList branches = {0}, common = {0}, others = {0};
    schema_branches(par, &branches);
    for (size_t i = 0; i < branches.count; i++) {
        const Term *branch = branches.items[i];
        if (is_common(g, branch))
            VEC_PUSH(&common, branch);
        else
            VEC_PUSH(&others, replace(g, branch));
    }
    if (common.count > 0)
        VEC_PUSH(&others, common.count > 1 ? as_hole(g, schema_join(g->schemas, &common))
                                           : replace(g, common.items[0]));
    const Term *joined = schema_join(g->schemas, &others);
    VEC_FREE(&branches);
    VEC_FREE(&common);
    VEC_FREE(&others);
    return joined;
}

static const Term *replace(Generalising *g, const Term *term) {
    if (!is_combinator(term))
        return term;
    if (is_common(g, term))
        return as_hole(g, term);
    if (term->kind == TERM_PAR && g->gathers)
        return replace_branches(g, term);
    for (size_t i = 0; i < term->count; i++)
        term = term_with_part(g->schemas->rules->terms, term, i, replace(g, term->parts[i]));
    return term;
}

void schema_generalise(Schemas *schemas, const Term *pair[2], bool gathers, uint32_t *fresh) {
    Generalising g = {.schemas = schemas, .first = *fresh, .gathers = gathers};
    for (size_t side = LEFT; side <= RIGHT; side++)
        collect(schemas, pair[side], &g.seen[side]);
    for (size_t side = LEFT; side <= RIGHT; side++)
        pair[side] = replace(&g, pair[side]);
    *fresh += (uint32_t)g.holes.keys.count;
    keys_free(&g.seen[LEFT]);
    keys_free(&g.seen[RIGHT]);
    keys_free(&g.holes);
}
