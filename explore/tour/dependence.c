#include "explore/tour/dependence.h"

#include "semantics/rules/commit.h"

typedef struct {
    Rules *rules;
    Environment environment;
    Touches touches;
} Touching;

static const Event *init_of(const Touching *t, Path path) {
    return find_event(t->environment, EVENT_INIT, path_last(t->rules, path));
}

/* An advance needs no touch of its own: it can change only the version of a write that the snapshot
 * would have seen. But an X method asks for the boundary itself. */
static void touch_method(Touching *t, const Event *call) {
    Name resource = method_resource(call->site);
    unsigned flags = site_info(site_of(call->site))->flags;
    bool reads = (flags & SITE_READS) != 0;
    Place own = place_at(PLACE_NODE, resource, call->path);
    VEC_PUSH(&t->touches, reads ? reading(own) : (Touch){own, call->version, true});
    /* Where a conflict can end, it matters what was written when, though no call sees it. */
    bool heeds_all = !reads && !has_stable_conflicts(t->rules->resources.items[resource].maker),
         late = !reads;
    for (Path path = call->path; path != ROOT; path = path_parent(t->rules, path)) {
        const Event *init = init_of(t, path);
        Place outer = place_at(PLACE_NODE, resource, init->path);
        late = late && find_event(t->environment, EVENT_COMMIT, init->name);
        VEC_PUSH(&t->touches, late || (flags & SITE_HALTS_IF_SEALED) ? writing(outer)
                              : heeds_all                            ? reading(outer)
                                          : (Touch){outer, init->version, false});
    }
}

/* Under the abort-version repair an abort, like a commit, takes its version from the boundaries. */
static void touch_grafts(Touching *t, Path path, bool may_commit) {
    const Event *init = init_of(t, path);
    bool writes = may_commit || repaired(t->rules->options, REPAIR_ABORT_VERSION);
    Ids resources = participants(t->rules, t->environment, path);
    for (size_t i = 0; i < resources.count; i++) {
        Place parent = place_at(PLACE_NODE, resources.items[i], init->path);
        VEC_PUSH(&t->touches, writes ? (Touch){parent, init->version, true} : reading(parent));
    }
    VEC_FREE(&resources);
}

/* Returns whether any move at all might change what the kill takes away. */
static bool touch_victim(Touching *t, const Prospect *prospect, Place victim) {
    bool open = false;
    VEC_PUSH(&t->touches, writing(victim));
    for (size_t i = 0; i < prospect->pruning_count; i++)
        open = open || (prospect->prunings[i].place == victim &&
                        prospect->prunings[i].prune->parts[RIGHT]->free > 0);
    for (const Pending *p = prospect->items; p < prospect->items + prospect->count; p++) {
        if (!places_contain(p->around, victim))
            continue;
        open = open || !p->enabled;
        if (p->kind == PENDING_END)
            VEC_PUSH(&t->touches, writing(place_at(PLACE_TRANSACTION, p->at->term->name, ROOT)));
    }
    return open;
}

static bool touch_end(Touching *t, const Prospect *prospect, Path path, bool may_commit) {
    touch_grafts(t, path, may_commit);
    return touch_victim(t, prospect, place_at(PLACE_TRANSACTION, path_last(t->rules, path), ROOT));
}

static bool touch_call(Touching *t, const Prospect *prospect, const Event *call,
                       bool keeps_printing) {
    SiteClass class = call_class(event_call(call));
    if (class == CLASS_METHOD)
        touch_method(t, call);
    if (class == CLASS_PRINT && keeps_printing)
        VEC_PUSH(&t->touches, writing(place_at(PLACE_OUTPUT, 0, ROOT)));
    return class == CLASS_ABORT && touch_end(t, prospect, call->path, false);
}

Impact step_impact(Rules *rules, Environment environment, const Prospect *prospect,
                   const Pending *pending, bool keeps_printing) {
    Touching t = {.rules = rules, .environment = environment};
    for (size_t i = 0; i < pending->around.count; i++)
        VEC_PUSH(&t.touches, reading(pending->around.items[i]));
    bool everything = pending->kind == PENDING_HALT;
    if (pending->call)
        everything = touch_call(&t, prospect, pending->call, keeps_printing);
    else if (pending->kind == PENDING_BEGIN)
        VEC_PUSH(&t.touches, writing(place_at(PLACE_INITS, 0, pending->path)));
    else if (pending->kind == PENDING_END)
        everything = touch_end(&t, prospect, pending->path, !pending->in_conflict);
    else if (pending->kind == PENDING_KILL)
        everything = touch_victim(&t, prospect, pending->around.items[pending->around.count - 1]);
    Impact impact = impact_of(rules, &t.touches);
    impact.everything = everything;
    return impact;
}
