#include "graphs/relations.h"

#include "semantics/rules/focus.h"

typedef struct {
    const Event *call, *source; /* the call whose write it observed */
    bool writes, is_undone, is_taken;
} Visit;

typedef struct {
    Rules *rules;
    const Term *term;
    Keys committed, writers;
    Ids permits; /* by resource: how many it began with */
    VEC(Visit) visits;
    Relations found;
} Relating;

const char *relation_name(EdgeStyle style) {
    return style == EDGE_READS_FROM ? "rf" : style == EDGE_COHERENCE ? "co" : "fr";
}

static bool is_undone(const Relating *r, Path path) {
    WordList names = path_names(r->rules, path);
    for (size_t i = 0; i < names.count; i++)
        if (!keys_contain(&r->committed, names.items[i]) &&
            !focus_find(r->rules, r->term, TERM_TRANS, names.items[i]))
            return true;
    return false;
}

static bool same_slot(const Event *a, const Event *b) {
    return method_resource(a->site) == method_resource(b->site) &&
           (value_count(a->site) < 2 || same(value_item(a->site, 1), value_item(b->site, 1)));
}

/* An array or a dictionary has one state for all its slots, and is in no transaction. */
static const Event *source_of(const Relating *r, const Event *response) {
    const Event *observed = response->from[0];
    if (value_count(response->call->site) < 2)
        return observed ? observed->call : NULL;
    for (size_t i = r->visits.count; i-- > 0;)
        if (r->visits.items[i].writes && same_slot(r->visits.items[i].call, response->call))
            return r->visits.items[i].call;
    return NULL;
}

static bool gives(const Visit *giver, Value item) {
    const Event *call = giver->call;
    return giver->writes &&
           (is_site(call->site, SITE_SEMAPHORE_RELEASE) ||
            (value_count(call->arguments) > 0 && same(value_item(call->arguments, 0), item)));
}

/* From the oldest put of that item, or the oldest release, that nobody has taken. */
static void take(Relating *r, Visit taker, Value item) {
    for (Visit *v = r->visits.items; v < r->visits.items + r->visits.count; v++) {
        if (v->is_taken || !same_slot(v->call, taker.call) || !gives(v, item) ||
            (v->is_undone && !path_is_prefix(r->rules, v->call->path, taker.call->path)))
            continue;
        v->is_taken = !taker.is_undone;
        VEC_PUSH(&r->found, (Relation){v->call, taker.call, EDGE_READS_FROM});
        return;
    }
}

static void pass_items(Relating *r, Visit visit, const Event *response) {
    Site method = site_of(visit.call->site);
    if (!visit.writes || value_count(visit.call->arguments) > 0 ||
        method == SITE_SEMAPHORE_RELEASE || method == SITE_CHANNEL_CLOSE_D ||
        method == SITE_BOUNDED_CLOSE_D ||
        (site_info(method)->maker == SITE_SEMAPHORE &&
         response->from[0]->state.acquires <
             *ids_at(&r->permits, method_resource(visit.call->site))))
        return;
    if (method != SITE_CHANNEL_GET_ALL && method != SITE_BOUNDED_GET_ALL) {
        take(r, visit, response->response);
        return;
    }
    for (Value items = response->response; value_kind(items) == VALUE_CONS;
         items = value_item(items, 1))
        take(r, visit, value_item(items, 0));
}

static void add_visit(Relating *r, const Event *response) {
    const Event *call = response->call;
    Site maker = site_info(site_of(call->site))->maker;
    Visit visit = {call, .writes = keys_contain(&r->writers, call->name),
                   .is_undone = is_undone(r, call->path)};
    if (maker == SITE_CHANNEL || maker == SITE_BOUNDED || maker == SITE_SEMAPHORE)
        pass_items(r, visit, response);
    else
        visit.source = source_of(r, response);
    if (visit.source && !(visit.writes && visit.is_undone))
        VEC_PUSH(&r->found, (Relation){visit.source, call,
                                       visit.writes && maker != SITE_COUNTER ? EDGE_COHERENCE
                                                                             : EDGE_READS_FROM});
    VEC_PUSH(&r->visits, visit);
}

/* A read comes before the write that replaced what it saw. */
static void add_from_reads(Relating *r) {
    const Visit *end = r->visits.items + r->visits.count;
    for (const Visit *read = r->visits.items; read < end; read++) {
        if (read->writes || read->is_undone || (!read->source && value_count(read->call->site) < 2))
            continue;
        for (const Visit *write = r->visits.items; write < end; write++)
            if (write->writes && !write->is_undone && write->source == read->source &&
                same_slot(read->call, write->call))
                VEC_PUSH(&r->found, (Relation){read->call, write->call, EDGE_FROM_READ});
    }
}

Relations relations_of(Rules *rules, const Events *events, const Term *term) {
    Relating r = {rules, .term = term};
    for (size_t i = 0; i < events->count; i++) {
        const Event *e = events->items[i];
        if (e->kind == EVENT_COMMIT)
            keys_intern(&r.committed, e->name);
        if (e->kind == EVENT_STATE && e->call)
            keys_intern(&r.writers, e->call->name);
        if (e->kind == EVENT_STATE && !e->from[0])
            *ids_at(&r.permits, e->name) = (uint32_t)MIN(e->state.releases, UINT32_MAX);
    }
    for (size_t i = 0; i < events->count && !budget_stopped(rules->program->budget); i++)
        if (events->items[i]->kind == EVENT_RETURN &&
            call_class(event_call(events->items[i]->call)) == CLASS_METHOD)
            add_visit(&r, events->items[i]);
    add_from_reads(&r);
    keys_free(&r.committed);
    keys_free(&r.writers);
    VEC_FREE(&r.permits);
    VEC_FREE(&r.visits);
    return r.found;
}
