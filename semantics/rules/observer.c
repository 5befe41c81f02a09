#include "semantics/rules/observer.h"

/* SNAPSHOTε, Fig. 7.16:  snapshot(E, ε, R) --{}--> {} */
static Snapshot snapshot_root(Rules *rules, Environment environment) {
    return (Snapshot){NULL, environment, by(rules, RULE_SNAPSHOT_ROOT, NULL, NULL)};
}

/* SNAPSHOT≥, Fig. 7.16:  snapshot(E, T, R) --G--> Σ,  <init t, T, n> in E,  image(E, T)[< n] = Σ',
 *                        boundary(E, T, R) >= n  =>  snapshot(E, Tt, R) --G--> Σ + Σ' */
static Snapshot snapshot_reached(Rules *rules, Snapshot parent, const Slice *visible) {
    return (Snapshot){
        slice_union(rules, parent.slice, visible), parent.advanced,
        by(rules, RULE_SNAPSHOT_REACHED, parent.derivation, by(rules, RULE_BOUNDARY, NULL, NULL))};
}

/* SNAPSHOT<, Fig. 7.16:  the same, but boundary(E, T, R) < n
 *                        =>  snapshot(E, Tt, R) --G + <advance R, T, n>--> Σ + Σ' */
static Snapshot snapshot_advance(Rules *rules, Snapshot parent, const Slice *visible,
                                 const Event *init, Name resource) {
    Event advance = {
        .kind = EVENT_ADVANCE, .name = resource, .path = init->path, .version = init->version};
    return (Snapshot){
        slice_union(rules, parent.slice, visible), with_event(rules, parent.advanced, advance),
        by(rules, RULE_SNAPSHOT_ADVANCE, parent.derivation, by(rules, RULE_BOUNDARY, NULL, NULL))};
}

Snapshot snapshot(Rules *rules, Environment environment, Path path, Name resource) {
    if (path == ROOT)
        return snapshot_root(rules, environment);
    const Event *init = find_event(environment, EVENT_INIT, path_last(rules, path));
    Snapshot parent = snapshot(rules, environment, init->path, resource);
    const Slice *visible =
        slice_before(rules, image(rules, environment, init->path, resource), init->version);
    if (boundary(rules, environment, init->path, resource) >= init->version)
        return snapshot_reached(rules, parent, visible);
    return snapshot_advance(rules, parent, visible, init, resource);
}

/* BOUNDARY, Fig. 7.17:  I = the versions of R's states in image(E, T),
 *                       J = those of the <advance R, T, i> in E  =>  boundary(E, T, R) = max(I + J)
 */
uint32_t boundary(Rules *rules, Environment environment, Path path, Name resource) {
    uint32_t n = slice_version(image(rules, environment, path, resource));
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_ADVANCE && e->name == resource && e->path == path)
            n = MAX(n, e->version);
    return n;
}

/* OBSERVE, Fig. 7.18:  snapshot(E, T, R) --G--> Σ,  image(E, T) = Σ',  state_R(Σ + Σ') = {q},
 *                      n = the latest version of R in Σ'  =>  observe(E, T, R) --G--> q at n */
Observation observe(Rules *rules, Environment environment, Path path, Name resource) {
    Snapshot outside = snapshot(rules, environment, path, resource);
    const Slice *inside = image(rules, environment, path, resource);
    const Slice *history = slice_union(rules, outside.slice, inside);
    return (Observation){
        unique_state(rules, history), slice_version(inside), outside.advanced, history,
        by(rules, RULE_OBSERVE, outside.derivation, by(rules, RULE_IMAGE, NULL, NULL))};
}
