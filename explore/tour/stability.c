#include "explore/tour/stability.h"

#include "semantics/rules/commit.h"
#include "semantics/rules/observer.h"

static size_t snapshot_size(Rules *rules, Environment environment, Path path, Name resource) {
    size_t size = 0;
    for (const Slice *s = snapshot(rules, environment, path, resource).slice; s; s = s->rest)
        size++;
    return size;
}

/* The step is taken on the transaction alone, since the forms around it only pass it on. */
static bool keeps_snapshot(Rules *rules, Configuration from, Path path, Name resource) {
    Steps steps = {0};
    steps_at(rules, from, focus_on(rules, from.term), &steps);
    bool keeps =
        steps.count > 0 && snapshot_size(rules, steps.items[0].next.environment, path, resource) ==
                               snapshot_size(rules, from.environment, path, resource);
    VEC_FREE(&steps);
    return keeps;
}

static Environment without_advances(Rules *rules, Environment environment) {
    Events kept = {0};
    FOR_EVENTS (e, environment)
        if (e->kind != EVENT_CALL && e->kind != EVENT_RETURN &&
            (e->kind != EVENT_ADVANCE || e->path != ROOT))
            VEC_PUSH(&kept, e);
    Environment bare = NULL;
    while (kept.count > 0)
        bare = with_event(rules, bare, *VEC_POP(&kept));
    VEC_FREE(&kept);
    return bare;
}

/* A tour takes begins in one order, so it may never have the reader begin later than the writer. */
static bool is_unseen_by_newcomer(Rules *rules, Configuration from, const Ids *resources) {
    Event init = {.kind = EVENT_INIT, .name = from.environment->last_transaction + 1};
    FOR_EVENTS (e, from.environment)
        init.version =
            MAX(init.version, e->kind == EVENT_INIT && e->path == ROOT ? e->version + 1 : 0);
    Environment begun = with_event(rules, from.environment, init);
    Path path = path_append(rules, ROOT, init.name);
    bool unseen = true;
    for (size_t i = 0; i < resources->count && unseen; i++) {
        Observation seen = observe(rules, begun, path, resources->items[i]);
        unseen = !seen.history || keeps_snapshot(rules, (Configuration){seen.advanced, from.term},
                                                 path, resources->items[i]);
    }
    return unseen;
}

bool commit_is_unseen(Rules *rules, Configuration from, const Focus *transaction) {
    ArenaMark mark = arena_mark(&rules->scratch);
    const Term *term = transaction->term;
    Path own = path_append(rules, ROOT, term->name);
    Ids resources = participants(rules, from.environment, own);
    Environment bare = without_advances(rules, from.environment);
    Keys asked = {0};
    bool unseen = is_unseen_by_newcomer(rules, (Configuration){bare, term}, &resources);
    for (const Event *e = from.environment; e && unseen; e = e->earlier) {
        if (e->kind != EVENT_RETURN || !e->from[0] || e->path == ROOT ||
            path_is_prefix(rules, own, e->path))
            continue;
        Name resource = e->from[0]->name;
        if (!ids_contain(&resources, resource) || !keys_add(&asked, key_pair(e->path, resource)))
            continue;
        Environment alone = observe(rules, bare, e->path, resource).advanced;
        unseen =
            keeps_snapshot(rules, (Configuration){from.environment, term}, e->path, resource) &&
            keeps_snapshot(rules, (Configuration){alone, term}, e->path, resource);
    }
    keys_free(&asked);
    VEC_FREE(&resources);
    arena_rewind(&rules->scratch, mark);
    return unseen;
}
