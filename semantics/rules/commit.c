#include "semantics/rules/commit.h"

typedef struct {
    bool defined; /* false if a slice has no unique state: it allows neither commit nor conflict */
    Merge merge;
    const Event *parent, *child;
} Graft;

/* GRAFT, Fig. 7.19:  snapshot(E, Tt, R) --G--> Σ_branch,
 *                    Σ_parent = Σ_branch + image(E, T),  Σ_child = Σ_branch + image(E, Tt),
 *                    each has one state  =>  graft(E, Tt, R) = merge_R(q_branch, q_parent, q_child)
 */
static Graft graft(Rules *rules, Environment environment, Path path, Name resource) {
    const Slice *branch = snapshot(rules, environment, path, resource).slice;
    if (!branch) /* the transaction created the resource */
        return (Graft){.defined = true, .merge = MERGE_PASSES};
    const Slice *parent =
        slice_union(rules, branch, image(rules, environment, path_parent(rules, path), resource));
    const Slice *child = slice_union(rules, branch, image(rules, environment, path, resource));
    const Event *s = unique_state(rules, branch), *p = unique_state(rules, parent),
                *c = unique_state(rules, child);
    if (!s || !p || !c)
        return (Graft){.defined = false};
    return (Graft){true, state_merge(rules->heap, s->state, p->state, c->state), p, c};
}

/* 7.6.3: the resources that have a state in image(E, Tt). */
Ids participants(Rules *rules, Environment environment, Path path) {
    Ids resources = {0};
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE && in_image(rules, environment, path, e))
            VEC_PUSH(&resources, e->name);
    ids_make_set(&resources);
    return resources;
}

/* BOUNDARY*, Fig. 7.20:  I = the boundary(E, T, R) of each participant,  <init t, T, n> in E
 *                        =>  boundary*(E, Tt) = max(I + n) */
uint32_t boundary_star(Rules *rules, Environment environment, Path path) {
    const Event *init = find_event(environment, EVENT_INIT, path_last(rules, path));
    Ids resources = participants(rules, environment, path);
    uint32_t n = init->version;
    for (size_t i = 0; i < resources.count; i++) {
        uint32_t reached = boundary(rules, environment, init->path, resources.items[i]);
        n = MAX(n, reached);
    }
    VEC_FREE(&resources);
    return n;
}

/* COMMIT, Fig. 7.21:  boundary*(E, Tt) = n,  no participant's graft fails,
 *                     F = a <q_R, T, n> for each graft that gives a q  =>  commit(E, Tt) = F at n
 */
Commit commit(Rules *rules, Environment environment, Path path) {
    Commit result = {.merged = environment, .version = boundary_star(rules, environment, path)};
    Ids resources = participants(rules, environment, path);
    const Derivation *grafts = NULL;
    bool allowed = true;
    for (size_t i = 0; i < resources.count && allowed; i++) {
        Graft g = graft(rules, environment, path, resources.items[i]);
        allowed = g.defined && g.merge.kind != MERGE_FAIL;
        grafts = by(rules, RULE_GRAFT, grafts, NULL);
        if (allowed && g.merge.kind == MERGE_STATE)
            result.merged = with_event(
                rules, result.merged,
                (Event){.kind = EVENT_STATE,
                        .name = resources.items[i],
                        .path = path_parent(rules, path),
                        .version = result.version,
                        .state = g.merge.state,
                        .from = {g.parent, g.child},
                        .origin =
                            find_event(environment, EVENT_INIT, path_last(rules, path))->origin});
    }
    VEC_FREE(&resources);
    if (allowed)
        result.derivation =
            by(rules, RULE_COMMIT, by(rules, RULE_BOUNDARY_STAR, NULL, NULL), grafts);
    return result;
}

/* CONFLICT, Fig. 7.22:  R is a participant,  graft(E, Tt, R) = fail  =>  conflict(E, Tt) */
const Derivation *conflict(Rules *rules, Environment environment, Path path) {
    Ids resources = participants(rules, environment, path);
    bool fails = false;
    for (size_t i = 0; i < resources.count && !fails; i++) {
        Graft g = graft(rules, environment, path, resources.items[i]);
        fails = g.defined && g.merge.kind == MERGE_FAIL;
    }
    VEC_FREE(&resources);
    return fails ? by(rules, RULE_CONFLICT, by(rules, RULE_GRAFT, NULL, NULL), NULL) : NULL;
}
