#include "explore/watch/evaluator.h"

#include "semantics/machine/calls.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"
#include "semantics/rules/fresh.h"
#include "semantics/values/sequence.h"

enum { MOST_CALLS = 1000000 };

Evaluator evaluator_new(Program *program) {
    Machine *m =
        machine_new(program, term_response(&program->terms, STOP, NO_STAMP), (RuleOptions){0});
    m->observing = true;
    return (Evaluator){.m = m};
}

void evaluator_free(Evaluator *e) {
    if (e->m)
        machine_free(e->m);
    VEC_FREE(&e->values);
    VEC_FREE(&e->glances);
    VEC_FREE(&e->consulted);
}

/* What the query makes must not be taken for one of the program's resources. */
static void set_names_aside(Evaluator *e, size_t names) {
    static const Origin nowhere = {0};
    if (names <= e->foreign_names)
        return;
    rules_free(e->m->names);
    e->m->names = rules_new(e->m->program, e->m->options);
    e->foreign_names = 2 * names;
    for (uint32_t i = 0; i < e->foreign_names; i++)
        resource_name(e->m->names, &nowhere, SITE_WATCH, i, i);
}

/* One with no unique state is left empty, so that calls on it block. */
static const State *bring_in(Evaluator *e, const Sight *sight, Name resource) {
    Machine *m = e->m;
    if (resource >= m->resources.count || !m->resources.items[resource].alive) {
        State state;
        tree_revive(m, resource);
        VEC_PUSH(&e->consulted, resource);
        if (sight->look(sight, resource, &state))
            tree_add(m, resource, (Entry){m->outside, .state = state});
    }
    return tree_outside(m, resource);
}

static Answer count_or_items(Heap *heap, SiteCall call, const State *state) {
    if (is_site(call.callee, SITE_PERMITS))
        return state && state->maker == SITE_SEMAPHORE
                   ? answer(small((int64_t)(state->releases - state->acquires)))
                   : argument_error(heap, call, "a semaphore", call.arguments[0]);
    if (state && state->maker == SITE_CHANNEL)
        return answer(sequence_to_list(heap, state->items, state->puts - state->gets));
    if (!state || state->maker != SITE_BOUNDED)
        return argument_error(heap, call, "a channel", call.arguments[0]);
    Value items = NIL;
    for (int64_t i = MIN(small_of(value_item(state->contents, 1)),
                         small_of(resource_size(call.arguments[0])));
         i-- > 0;)
        items = value_cons(
            heap, value_item(sequence_get(value_item(state->contents, 0), (size_t)i), 0), items);
    return answer(items);
}

/* Who is waiting is no part of a resource's state. */
static bool only_looks(Site method) {
    return ((site_info(method)->flags & SITE_READS) || method == SITE_ARRAY_READ) &&
           site_info(method)->maker != SITE_SEMAPHORE;
}

typedef enum { TRIED_MADE, TRIED_BLOCKS, TRIED_REFUSED } Tried;

static Tried try_method(Evaluator *e, const Sight *sight, Token *token) {
    Value method = token_call(e->m, token).callee;
    bool is_foreign = method_resource(method) < e->foreign_names;
    if (is_foreign && !only_looks(site_of(method)))
        return TRIED_REFUSED;
    bring_in(e, sight, method_resource(method));
    SiteCall call = token_call(e->m, token);
    Value argument = site_info(site_of(method))->least > 0 ? call.arguments[0] : STOP;
    Effect effect = tree_try(e->m, token, call);
    if (is_foreign)
        VEC_PUSH(&e->glances, (Glance){method, argument, effect.answer.value});
    if (effect.kind != EFFECT_BLOCKS)
        race_call(e->m, token, 0);
    return effect.kind == EFFECT_BLOCKS ? TRIED_BLOCKS : TRIED_MADE;
}

static Tried try_call(Evaluator *e, const Sight *sight, Token *token) {
    if (token->at->instruction != DO_CALL)
        return TRIED_REFUSED;
    SiteCall call = token_call(e->m, token);
    SiteClass class = call_class(call);
    if (class == CLASS_METHOD)
        return try_method(e, sight, token);
    if (class == CLASS_PURE || class == CLASS_SPAWN) {
        race_call(e->m, token, 0);
        return TRIED_MADE;
    }
    if (!is_site(call.callee, SITE_PERMITS) && !is_site(call.callee, SITE_ITEMS))
        return TRIED_REFUSED;
    Value of = call.arguments[0];
    Answer w =
        count_or_items(e->m->heap, call,
                       value_kind(of) == VALUE_RESOURCE ? bring_in(e, sight, value_tag(of)) : NULL);
    VEC_PUSH(&e->glances, (Glance){call.callee, of, w.value});
    race_call_with(e->m, token, w);
    return TRIED_MADE;
}

/* Every call is made before any pruning ends. Returns whether something moved. */
static bool take_races(Evaluator *e, const Sight *sight, Appraisal *out) {
    TokenList *racing = &e->m->racing;
    Token *choking = NULL;
    size_t kept = 0, all = racing->count;
    bool moved = false;
    for (size_t i = 0; i < all && !out->refused; i++) {
        Token *token = racing->items[i];
        if (token->state != TOKEN_RACING)
            continue;
        bool chokes = token->at->instruction == DO_CHOKE;
        Tried tried = chokes ? TRIED_BLOCKS : try_call(e, sight, token);
        choking = chokes && !choking ? token : choking;
        moved = moved || tried == TRIED_MADE;
        out->refused = tried == TRIED_REFUSED ? token->at->origin : NULL;
        if (tried == TRIED_BLOCKS)
            racing->items[kept++] = token;
    }
    racing->count = kept;
    if (!moved && choking)
        choke(e->m, choking);
    return !out->refused && (moved || choking);
}

static void start(Evaluator *e, const Query *query, WordList levels, const Value *bound) {
    e->values.count = e->glances.count = e->consulted.count = 0;
    VEC_PUSH(&e->values, value_compound(e->m->heap, VALUE_CLOSURE, query->function->id, NULL, 0));
    for (size_t i = 0; i < query->levels.count; i++) {
        size_t place = 0;
        while (levels.items[place] != query->levels.items[i])
            place++;
        VEC_PUSH(&e->values, bound[place]);
    }
    machine_clear(e->m);
    start_call(e->m, e->values.items, e->values.count, 0);
    e->values.count = 0;
}

Appraisal evaluate(Evaluator *e, const Query *query, WordList levels, const Value *bound,
                   const Sight *sight) {
    Machine *m = e->m;
    Appraisal a = {0};
    set_names_aside(e, sight->names);
    start(e, query, levels, bound);
    size_t most = m->calls + MOST_CALLS;
    do {
        machine_resume(m);
        machine_drain(m);
        a.endless = m->calls > most || budget_stopped(m->heap->budget);
    } while (!a.endless && (take_races(e, sight, &a) || (m->yielded.count > 0 && !a.refused)));
    for (const Shown *shown = m->shown.items; shown < m->shown.items + m->shown.count; shown++) {
        if (shown->kind == SHOWN_PUBLISHED)
            VEC_PUSH(&e->values, shown->value);
        else if (shown->kind == SHOWN_ERROR && is_stop(a.error))
            a.error = shown->value;
    }
    return (Appraisal){e->values.items, e->values.count, e->glances.items, e->glances.count,
                       a.error,         a.refused,       a.endless};
}

bool refuse_query(Program *program, const Query *query, Appraisal a) {
    Span call = a.refused ? a.refused->span : query->span;
    bool within = call.source == query->span.source && call.start >= query->span.start &&
                  call.end <= query->span.end;
    Text place = {0};
    span_format(&place, call);
    if (a.refused && within)
        report_error(&program->sources, call,
                     "a property may only look at the state, and this could change it, print, wait "
                     "or draw a number");
    else if (a.refused)
        report_error(&program->sources, query->span,
                     "a property may only look at the state, and this one makes a call, at %s, "
                     "that could change it, print, wait or draw a number",
                     text_string(&place));
    else if (a.endless && !budget_stopped(program->budget))
        report_error(&program->sources, query->span,
                     "this has not ended after %d calls of functions", MOST_CALLS);
    text_free(&place);
    return a.refused || (a.endless && !budget_stopped(program->budget));
}
