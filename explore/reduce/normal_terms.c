#include "explore/reduce/normal_terms.h"

/* HALTARG may take any argument that is `stop`, and a variable may still become one. */
bool halted_for_good(Reducer *reducer, const Term *term) {
    Rules *rules = reducer->rules;
    const Halt *halt = halted(rules, term);
    if (!halt || halt->other)
        return false;
    if (!rules->program->has_atomic && !rules->track_causes)
        return true;
    FOR_ACTIVE (at, rules, term)
        if (at->term->kind == TERM_CALL && at->term->free > 0 && calls_site(at->term))
            return false;
    return true;
}

static bool keeps_shape(const Reducer *reducer) { return reducer->keeping == KEEP_LITERAL; }

/* f | g, kept shallow by handing the smaller side down into the larger. */
static const Term *balanced_par(Reducer *reducer, const Term *f, const Term *g) {
    Terms *terms = reducer->rules->terms;
    const Term *large = f->size >= g->size ? f : g, *little = f->size >= g->size ? g : f;
    if (keeps_shape(reducer) || large->kind != TERM_PAR || large->size <= 3 * little->size + 16)
        return term_par(terms, f, g);
    size_t lighter = large->parts[LEFT]->size < large->parts[RIGHT]->size ? LEFT : RIGHT;
    return term_with_part(terms, large, lighter,
                          balanced_par(reducer, large->parts[lighter], little));
}

static bool ends_in_stop(const Term *term) {
    return term->kind == TERM_PAR && term_is_stop(term->parts[RIGHT]);
}

/* NULL if it is all halted. What has halted is added to `stops`. */
static const Term *live_part(Rules *rules, const Term *term, Stamp *stops) {
    if (!term_is_stop(term) && !ends_in_stop(term))
        return term;
    *stops = stamp_max(rules, *stops, ends_in_stop(term) ? term->parts[RIGHT]->stamp : term->stamp);
    return ends_in_stop(term) ? term->parts[LEFT] : NULL;
}

/* All that has halted becomes one `stop` on the right, and goes if its stamp adds nothing. */
static const Term *tidy_par(Reducer *reducer, const Term *f, const Term *g) {
    Rules *rules = reducer->rules;
    Stamp stops = NO_STAMP;
    f = live_part(rules, f, &stops);
    g = live_part(rules, g, &stops);
    const Term *live = f && g ? balanced_par(reducer, f, g) : f ? f : g;
    if (!live)
        return term_response(rules->terms, STOP, stops);
    Stamp least =
        live->kind == TERM_VERSIONED || live->kind == TERM_RESPONSE ? live->stamp : NO_STAMP;
    return stamp_equal(stamp_max(rules, least, stops), least)
               ? live
               : term_par(rules->terms, live, term_response(rules->terms, STOP, stops));
}

/* `outer` is a `>x>` or a version, and `inner` is to be its running part. */
static const Term *wrap(Reducer *reducer, const Term *outer, const Term *inner) {
    Rules *rules = reducer->rules;
    if (keeps_shape(reducer) ? ends_in_stop(inner) : inner->kind == TERM_PAR) {
        const Term *left = wrap(reducer, outer, inner->parts[LEFT]);
        return tidy_par(reducer, left, wrap(reducer, outer, inner->parts[RIGHT]));
    }
    if (outer->kind == TERM_SEQ)
        return term_is_stop(inner) ? inner : term_with_part(rules->terms, outer, LEFT, inner);
    if (inner->kind == TERM_RESPONSE) {
        Term head = *inner; /* it may be marked */
        head.stamp = stamp_max(rules, inner->stamp, outer->stamp);
        return term_make(rules->terms, &head, NULL);
    }
    if (inner->kind == TERM_VERSIONED)
        return term_versioned(rules->terms, inner->parts[BODY],
                              stamp_max(rules, inner->stamp, outer->stamp));
    return term_versioned(rules->terms, inner, outer->stamp);
}

typedef const Term *Rewriting(Reducer *reducer, const Term *term);

static const Term *rewrite_parts(Reducer *reducer, const Term *term, Rewriting *rewrite) {
    const Term *result = term;
    for (size_t i = 0; i < term->count; i++)
        if (i < term_active_parts(term) || (term->kind == TERM_TRANS && i == FROZEN))
            result =
                term_with_part(reducer->rules->terms, result, i, rewrite(reducer, term->parts[i]));
    return result;
}

static const Term *tidy_form(Reducer *reducer, const Term *term) {
    switch (term->kind) {
    case TERM_PAR: {
        const Term *left = tidy(reducer, term->parts[LEFT]);
        return tidy_par(reducer, left, tidy(reducer, term->parts[RIGHT]));
    }
    case TERM_SEQ:
    case TERM_VERSIONED: return wrap(reducer, term, tidy(reducer, term->parts[0]));
    case TERM_CALL:
        if (!keeps_shape(reducer) && halted_for_good(reducer, term))
            return term_response(reducer->rules->terms, STOP, halted(reducer->rules, term)->at);
        return term;
    case TERM_CLOCK: {
        const Term *body = tidy(reducer, term->parts[BODY]);
        return term_is_stop(body) ? body : term_with_part(reducer->rules->terms, term, BODY, body);
    }
    default: return rewrite_parts(reducer, term, tidy);
    }
}

const Term *tidy(Reducer *reducer, const Term *term) {
    if (term->count == 0 || reducer_stopped(reducer))
        return term;
    if (!facts_of(reducer, term)->tidy) {
        const Term *result = tidy_form(reducer, term);
        facts_of(reducer, result)->tidy = result;
        facts_of(reducer, term)->tidy = result;
    }
    return facts_of(reducer, term)->tidy;
}

static const Term *sort_tidy(Reducer *reducer, const Term *term);

static void add_branches(Reducer *reducer, const Term *term, Ids *branches, Stamp *stops) {
    if (term->kind == TERM_PAR) {
        add_branches(reducer, term->parts[LEFT], branches, stops);
        add_branches(reducer, term->parts[RIGHT], branches, stops);
    } else if (term_is_stop(term)) {
        *stops = stamp_max(reducer->rules, *stops, term->stamp);
    } else {
        uint32_t id = sort_tidy(reducer, term)->id;
        VEC_PUSH(branches, id);
    }
}

/* Frees the list. */
static const Term *join_branches(Rules *rules, Ids *ids, Stamp stops) {
    if (ids->count == 0 || !stamp_equal(stops, NO_STAMP))
        VEC_PUSH(ids, term_response(rules->terms, STOP, stops)->id);
    ids_sort(ids);
    const Term **branches = ARENA_NEW(&rules->scratch, const Term *, ids->count);
    for (size_t i = 0; i < ids->count; i++)
        branches[i] = rules->terms->all.items[ids->items[i]];
    const Term *result = term_par_of(rules->terms, branches, ids->count);
    VEC_FREE(ids);
    return result;
}

static const Term *sort_branches(Reducer *reducer, const Term *par) {
    Ids ids = {0};
    Stamp stops = NO_STAMP;
    add_branches(reducer, par, &ids, &stops);
    return join_branches(reducer->rules, &ids, stops);
}

static const Term *sort_tidy(Reducer *reducer, const Term *term) {
    if (term_active_parts(term) == 0 || reducer_stopped(reducer))
        return term;
    if (!facts_of(reducer, term)->sorted) {
        const Term *result = term->kind == TERM_PAR ? sort_branches(reducer, term)
                                                    : rewrite_parts(reducer, term, sort_tidy);
        facts_of(reducer, result)->sorted = facts_of(reducer, result)->tidy = result;
        facts_of(reducer, term)->sorted = result;
    }
    return facts_of(reducer, term)->sorted;
}

const Term *sorted(Reducer *reducer, const Term *term) {
    return sort_tidy(reducer, tidy(reducer, term));
}

const Term *with_branch(Reducer *reducer, const Term *par, const Term *old, const Term *next) {
    Ids ids = {0};
    Stamp stops = NO_STAMP;
    add_branches(reducer, par, &ids, &stops);
    ids_remove(&ids, sort_tidy(reducer, old)->id);
    add_branches(reducer, tidy(reducer, next), &ids, &stops);
    const Term *result = join_branches(reducer->rules, &ids, stops);
    facts_of(reducer, result)->sorted = facts_of(reducer, result)->tidy = result;
    return result;
}
