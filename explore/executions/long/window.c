#include "explore/executions/long/window.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/rules/halting.h"

static bool outweighs(const Term *f, const Term *g) {
    return f->kind == TERM_PAR && f->size > 3 * g->size + 32;
}

static const Term *rotated(Terms *terms, const Term *f, const Term *g) {
    if (outweighs(g, f))
        return term_par(terms, term_par(terms, f, g->parts[LEFT]), g->parts[RIGHT]);
    if (outweighs(f, g))
        return term_par(terms, f->parts[LEFT], term_par(terms, f->parts[RIGHT], g));
    return term_par(terms, f, g);
}

/* f | g, kept shallow, with its branches in their order. */
static const Term *joined(Terms *terms, const Term *f, const Term *g) {
    if (term_is_stop(g) && f->kind == TERM_PAR)
        return term_par(terms, joined(terms, f->parts[LEFT], f->parts[RIGHT]), g);
    if (outweighs(f, g))
        return rotated(terms, f->parts[LEFT], joined(terms, f->parts[RIGHT], g));
    if (outweighs(g, f))
        return rotated(terms, joined(terms, f, g->parts[LEFT]), g->parts[RIGHT]);
    return term_par(terms, f, g);
}

static void widen(Outlooks *outlooks, Window *w) {
    Reducer *reducer = outlooks->reducer;
    Terms *terms = reducer->rules->terms;
    const Term *term =
        tidy(reducer, term_with_part(terms, w->around->term, w->around->part, w->at.term));
    if (term->kind == TERM_PAR && term != w->around->term)
        term = tidy(reducer, joined(terms, term->parts[LEFT], term->parts[RIGHT]));
    *w = (Window){w->around->outer, {w->at.environment, term}};
}

Window whole_window(Outlooks *outlooks, Window w) {
    while (w.around)
        widen(outlooks, &w);
    return w;
}

/* (f | g)^n has the steps of f^n | g^n, and so for each form that may surround a window. */
static const Term *with_version_inside(Reducer *reducer, const Term *term) {
    if (term->kind != TERM_VERSIONED)
        return term;
    Terms *terms = reducer->rules->terms;
    const Term *form = term->parts[BODY];
    for (size_t i = 0; i < term_active_parts(form); i++)
        form = term_with_part(terms, form, i,
                              tidy(reducer, term_versioned(terms, form->parts[i], term->stamp)));
    return form;
}

static bool can_enter(const Term *term) {
    term = term->kind == TERM_VERSIONED ? term->parts[BODY] : term;
    return term_active_parts(term) > 0 && term->kind != TERM_TRANS && term->kind != TERM_CLOCK &&
           term->kind != TERM_VERSIONED;
}

static void narrow(Outlooks *outlooks, Window *w, uint32_t place) {
    const Term *form = with_version_inside(outlooks->reducer, w->at.term);
    uint8_t part = place - window_start(*w) < places_before(outlooks, form, RIGHT) ? LEFT : RIGHT;
    Surrounding frame = {form,
                         w->around,
                         own_holdings(outlooks, form),
                         window_start(*w) + places_before(outlooks, form, part),
                         part,
                         !passes_publications(form, part) || form->kind == TERM_OTHERWISE};
    if (term_active_parts(form) == 2)
        frame.outside |= outlook_of(outlooks, form->parts[1 - part]).holds;
    frame.outside |= w->around ? w->around->outside : 0;
    frame.catches = frame.catches || (w->around && w->around->catches);
    w->around = arena_copy(&outlooks->reducer->rules->scratch, &frame, 1, sizeof frame);
    w->at.term = form->parts[part];
}

static bool has_place(Outlooks *outlooks, Window w, uint32_t place) {
    return place >= window_start(w) && place - window_start(w) < places_in(outlooks, w.at.term);
}

static bool starts_at(Window w, uint32_t place) {
    const Term *term = w.at.term;
    return place == window_start(w) &&
           is_place(term->kind == TERM_VERSIONED ? term->parts[BODY] : term);
}

static bool is_caught_outside(Outlooks *outlooks, Window w, uint32_t place) {
    if (!w.around || !w.around->catches)
        return false;
    Arena *scratch = &outlooks->reducer->rules->scratch;
    ArenaMark mark = arena_mark(scratch);
    const Focus *at = focus_at(outlooks, w.at.term, place - window_start(w));
    bool caught = term_is_value(at->term) && !publication_boundary(at);
    arena_rewind(scratch, mark);
    return caught;
}

const Focus *move_window(Outlooks *outlooks, Window *w, uint32_t place) {
    while (w->around && !has_place(outlooks, *w, place))
        widen(outlooks, w);
    if (!has_place(outlooks, *w, place))
        return NULL;
    while (can_enter(w->at.term) && !starts_at(*w, place))
        narrow(outlooks, w, place);
    while (is_caught_outside(outlooks, *w, place))
        widen(outlooks, w);
    return focus_at(outlooks, w->at.term, place - window_start(*w));
}

bool widen_to(Outlooks *outlooks, Window *w, Quarry sought) {
    for (;; widen(outlooks, w)) {
        if (sought.key == 0 ? (outlook_of(outlooks, w->at.term).holds & sought.bits) != 0
                            : next_place(outlooks, w->at.term, sought, 0) != NO_PLACE)
            return true;
        if (!w->around || !(w->around->outside & sought.bits))
            return false;
    }
}

static bool has_halted(Rules *rules, const Term *term) {
    ArenaMark mark = arena_mark(&rules->scratch);
    bool is_over = halted(rules, term) != NULL;
    arena_rewind(&rules->scratch, mark);
    return is_over;
}

void widen_over_effects(Outlooks *outlooks, Window *w) {
    while (w->around &&
           (has_halted(outlooks->reducer->rules, w->at.term) ||
            (w->around->catches && (outlook_of(outlooks, w->at.term).holds & HOLDS_OFFER))))
        widen(outlooks, w);
}

static void add_names(const Term *term, Keys *handles, Keys *transactions) {
    if (term->kind == TERM_HANDLE || term->kind == TERM_TRANS)
        keys_intern(term->kind == TERM_HANDLE ? handles : transactions, term->name);
    for (size_t i = 0; term->named && i < term_active_parts(term); i++)
        add_names(term->parts[i], handles, transactions);
}

void window_names(Window w, Keys *handles, Keys *transactions) {
    add_names(w.at.term, handles, transactions);
    for (const Surrounding *s = w.around; s && (s->outside & HOLDS_NAME); s = s->outer)
        if (term_active_parts(s->term) == 2)
            add_names(s->term->parts[1 - s->part], handles, transactions);
}
