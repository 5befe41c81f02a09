#include "props/claims/serial/dependencies.h"

const char *dependency_name(DependencyKind kind) {
    static const char *const names[] = {"program-order", "write-read", "write-write", "read-write"};
    return names[kind];
}

/* Writes are in the order of their ranks, and rivals each overwrite the other. */
static DependencyKind dependency_of(const Schedule *s, size_t i, size_t j) {
    const Op *a = &s->ops[i], *b = &s->ops[j];
    if (bits_has(b->causes, i))
        return DEPENDS_PROGRAM_ORDER;
    if (a->resource != b->resource || i == j)
        return DEPENDS_NOT;
    if (!b->written)
        return a->written && b->response->from[0] == a->written ? DEPENDS_WRITE_READ : DEPENDS_NOT;
    uint64_t overwritten = state_rank(b->written->state) - 1;
    if (a->written)
        return state_rank(a->written->state) <= overwritten + 1 ? DEPENDS_WRITE_WRITE : DEPENDS_NOT;
    return a->response->from[0] && state_rank(a->response->from[0]->state) <= overwritten
               ? DEPENDS_READ_WRITE
               : DEPENDS_NOT;
}

/* The outermost transaction around the one operation that leaves out the other, or else itself. */
static uint64_t unit_beside(const Schedule *s, const Op *op, const Op *other) {
    WordList own = path_names(s->rules, op->call->path),
             theirs = path_names(s->rules, other->call->path);
    size_t depth = 0;
    while (depth < own.count && depth < theirs.count && own.items[depth] == theirs.items[depth])
        depth++;
    return depth < own.count ? key_pair(1, own.items[depth]) : key_pair(0, op->call->index);
}

typedef struct {
    Dependency dependency;
    uint32_t from, to; /* units */
} Arc;

typedef VEC(Arc) Arcs;

static Arcs arcs_of(const Schedule *s, Keys *units) {
    Arcs arcs = {0};
    Keys joined = {0};
    for (size_t i = 0; i < s->count; i++) {
        for (size_t j = 0; j < s->count; j++) {
            Dependency d = {&s->ops[i], &s->ops[j], dependency_of(s, i, j)};
            if (d.kind == DEPENDS_NOT)
                continue;
            uint32_t from = keys_intern(units, unit_beside(s, d.from, d.to)),
                     to = keys_intern(units, unit_beside(s, d.to, d.from));
            if (keys_add(&joined, key_pair(from, to)))
                VEC_PUSH(&arcs, (Arc){d, from, to});
        }
    }
    keys_free(&joined);
    return arcs;
}

/* Breadth first. */
static Dependencies cycle_through(const Arcs *arcs, size_t units, uint32_t start) {
    const Arc **entered_by = NEW(const Arc *, units);
    Ids queue = {0};
    VEC_PUSH(&queue, start);
    for (size_t next = 0; next < queue.count && !entered_by[start]; next++) {
        for (const Arc *arc = arcs->items; arc < arcs->items + arcs->count; arc++) {
            if (arc->from == queue.items[next] && !entered_by[arc->to]) {
                entered_by[arc->to] = arc;
                VEC_PUSH(&queue, arc->to);
            }
        }
    }
    Dependencies cycle = {0};
    for (const Arc *arc = entered_by[start]; arc;
         arc = arc->from == start ? NULL : entered_by[arc->from])
        VEC_PUSH(&cycle, arc->dependency);
    VEC_REVERSE(&cycle);
    VEC_FREE(&queue);
    free(entered_by);
    return cycle;
}

Dependencies dependency_cycle(const Schedule *schedule) {
    Dependencies best = {0};
    for (size_t r = 0; r < schedule->resource_count; r++)
        if (!has_stable_conflicts(schedule->resources[r].first->state.maker))
            return best;
    Keys units = {0};
    Arcs arcs = arcs_of(schedule, &units);
    for (uint32_t unit = 0; unit < units.keys.count && best.count != 2; unit++) {
        Dependencies cycle = cycle_through(&arcs, units.keys.count, unit);
        bool better = cycle.count > 0 && (best.count == 0 || cycle.count < best.count);
        VEC_FREE(better ? &best : &cycle);
        best = better ? cycle : best;
    }
    VEC_FREE(&arcs);
    keys_free(&units);
    return best;
}
