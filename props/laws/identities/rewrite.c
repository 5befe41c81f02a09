#include "props/laws/identities/rewrite.h"

#include "semantics/rules/execution.h"

enum { MOST_APPLIED = 200000, DEEPEST = 2000, MOST_NAMES = 8, MOST_BINDERS = 4 };

/* What a lemma's names stand for, by number. A hole's term has the hole's arguments as its
 * innermost free variables, and after them those that are free in the whole match. */
typedef struct {
    Schemas *schemas;
    const Term *terms[MOST_NAMES];
} Matching;

static bool is_unknown_term(const Term *term) {
    return term->kind == TERM_RESPONSE && is_unknown(term->value);
}

static bool bind_name(Matching *m, const Term *name, const Term *term) {
    const Term **bound = &m->terms[unknown_number(name->value)];
    if (!*bound)
        *bound = term;
    return term && *bound == term;
}

/* A lemma's left side gives its holes only variables. */
static bool match_hole(Matching *m, const Term *hole, const Term *term, uint32_t depth) {
    const Term *arguments[MOST_BINDERS] = {0};
    uint32_t count = hole->count - 1;
    for (uint32_t i = 0; i < count; i++)
        arguments[hole->parts[1 + i]->name] = term_variable(m->schemas->rules->terms, i);
    return bind_name(m, hole->parts[CALLEE],
                     schema_rebind(m->schemas, term, arguments, depth, count));
}

static bool match(Matching *m, const Term *pattern, const Term *term, uint32_t depth);

/* One of the pattern's two parts takes one branch, and the other takes the rest. */
static bool match_branches(Matching *m, const Term *pattern, const Term *term, uint32_t depth) {
    TermList branches = {0};
    schema_branches(term, &branches);
    Matching before = *m;
    bool matched = false;
    for (size_t i = 0; i < branches.count && !matched; i++)
        for (size_t one = LEFT; one <= RIGHT && !matched; one++) {
            *m = before;
            matched =
                match(m, pattern->parts[one], branches.items[i], depth) &&
                match(m, pattern->parts[!one], schema_join_others(m->schemas, &branches, i), depth);
        }
    VEC_FREE(&branches);
    return matched;
}

static bool match(Matching *m, const Term *pattern, const Term *term, uint32_t depth) {
    if (is_hole(pattern))
        return match_hole(m, pattern, term, depth);
    if (is_unknown_term(pattern))
        return term_is_value(term) && bind_name(m, pattern, term);
    if (pattern->kind != term->kind)
        return false;
    switch (pattern->kind) {
    case TERM_RESPONSE: return term_is_stop(pattern) && term_is_stop(term);
    case TERM_VARIABLE: return pattern->name == term->name;
    case TERM_PAR: return match_branches(m, pattern, term, depth);
    case TERM_SEQ:
    case TERM_PRUNE:
    case TERM_OTHERWISE:
        return match(m, pattern->parts[LEFT], term->parts[LEFT],
                     depth + term_binds(pattern, LEFT)) &&
               match(m, pattern->parts[RIGHT], term->parts[RIGHT],
                     depth + term_binds(pattern, RIGHT));
    default: return false;
    }
}

static const Term *instantiate(Matching *m, const Term *pattern, uint32_t depth) {
    if (is_unknown_term(pattern))
        return m->terms[unknown_number(pattern->value)];
    const Term *parts[1 + MOST_BINDERS];
    for (size_t i = 0; i < pattern->count; i++)
        parts[i] = instantiate(m, pattern->parts[i], depth + term_binds(pattern, i));
    return is_hole(pattern)
               ? schema_rebind(m->schemas, parts[CALLEE], parts + 1, pattern->count - 1, depth)
               : term_make(m->schemas->rules->terms, pattern, parts);
}

static const Term *rewrite_top(Rewriter *rewriter, const Term *term) {
    const Lemmas *lemmas = rewriter->lemmas;
    for (size_t i = 0; i < lemmas->list.count && rewriter->applied < MOST_APPLIED; i++) {
        const Lemma *lemma = &lemmas->list.items[i];
        Matching m = {.schemas = rewriter->schemas};
        if (lemma->closeness > rewriter->loosest || !match(&m, lemma->from, term, 0))
            continue;
        rewriter->applied++;
        const Term *result = rewriter_apply(rewriter, instantiate(&m, lemma->to, 0));
        if (result != term)
            return result;
    }
    return term;
}

static const Term *rewrite_branches(Rewriter *rewriter, const Term *par) {
    TermList before = {0}, after = {0};
    schema_branches(par, &before);
    for (size_t i = 0; i < before.count; i++)
        schema_branches(rewriter_apply(rewriter, before.items[i]), &after);
    const Term *joined = schema_join(rewriter->schemas, &after);
    VEC_FREE(&before);
    VEC_FREE(&after);
    return joined;
}

/* The one rewriting that no lemma can spell. Any other step of D # f is a step of f, and survives
 * the substitution, so DEFCLOSE only removes an internal step. */
static const Term *close_definition(Rewriter *rewriter, const Term *def) {
    Transitions own = {0};
    own_transitions(rewriter->schemas->rules, def, &own);
    const Term *closed = own.items[0].next;
    VEC_FREE(&own);
    return rewriter_apply(rewriter, closed);
}

static const Term *rewrite_form(Rewriter *rewriter, const Term *term) {
    if (term->kind == TERM_PAR)
        return rewrite_branches(rewriter, term);
    if (can_close(term) && rewriter->loosest == MATCH_EXPANSION)
        return close_definition(rewriter, term);
    const Term *result = term;
    for (size_t i = 0; i < term->count; i++)
        if (takes_equals(term, i))
            result = term_with_part(rewriter->schemas->rules->terms, result, i,
                                    rewriter_apply(rewriter, term->parts[i]));
    return result == term ? rewrite_top(rewriter, term) : rewriter_apply(rewriter, result);
}

const Term *rewriter_apply(Rewriter *rewriter, const Term *term) {
    Schemas *schemas = rewriter->schemas;
    if (!rewriter->lemmas->par_is_multiset || !is_combinator(term) || rewriter->depth > DEEPEST ||
        schema_weight(schemas, term) > HEAVIEST_SCHEMA ||
        budget_stopped(schemas->rules->program->budget))
        return term;
    if (*ids_at(&rewriter->results, term->id) == 0) {
        /* A term that turns up again within its own rewriting is left as it is. */
        *ids_at(&rewriter->results, term->id) = term->id + 1;
        rewriter->depth++;
        const Term *result = rewrite_form(rewriter, term);
        rewriter->depth--;
        if (schema_weight(schemas, result) <= HEAVIEST_SCHEMA)
            *ids_at(&rewriter->results, term->id) = result->id + 1;
    }
    return schemas->rules->terms->all.items[rewriter->results.items[term->id] - 1];
}

void rewriter_free(Rewriter *rewriter) { VEC_FREE(&rewriter->results); }
