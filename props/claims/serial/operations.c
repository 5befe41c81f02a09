#include "props/claims/serial/operations.h"

#include "semantics/rules/environment.h"

static bool is_snoop(const Event *call) {
    return is_site(call->site, SITE_SEMAPHORE_SNOOP) || is_site(call->site, SITE_SEMAPHORE_SNOOP_D);
}

static bool is_operation(const History *h, const Event *e) {
    return e->kind == EVENT_RETURN && e->call && is_call_on_resource(e->call) &&
           !is_snoop(e->call) && in_image(h->rules, h->environment, ROOT, e->call);
}

static const Event *written_by(const Event *response) {
    const Event *e = response->earlier;
    return e->kind == EVENT_STATE && e->call == response->call ? e : NULL;
}

static Lifetime lifetime_of(const History *h, Name resource) {
    const Event *const *e = h->events;
    while ((*e)->kind != EVENT_STATE || (*e)->name != resource)
        e++;
    return (Lifetime){*e,
                      current_states(h->rules, image(h->rules, h->environment, ROOT, resource))};
}

Schedule schedule_of(const History *h) {
    Arena *arena = &h->rules->scratch;
    Schedule s = {h->rules, ARENA_NEW(arena, Op, h->count),
                  .resources = ARENA_NEW(arena, Lifetime, h->count)};
    Keys resources = {0};
    for (size_t i = 0; i < h->count; i++) {
        const Event *e = h->events[i];
        if (!is_operation(h, e))
            continue;
        Op op = {e->call, e, written_by(e), keys_intern(&resources, method_resource(e->call->site)),
                 bits_new(arena, h->count)};
        if (op.resource == s.resource_count)
            s.resources[s.resource_count++] = lifetime_of(h, method_resource(e->call->site));
        for (size_t j = 0; j < s.count; j++)
            if (bits_has(h->internal[e->call->index], s.ops[j].response->index))
                bits_add(op.causes, j);
        s.ops[s.count++] = op;
    }
    keys_free(&resources);
    return s;
}

Schedule schedule_part(const Schedule *whole, Bits resources) {
    Arena *arena = &whole->rules->scratch;
    Schedule part = {whole->rules, ARENA_NEW(arena, Op, whole->count),
                     .resources = ARENA_NEW(arena, Lifetime, whole->resource_count)};
    size_t *op_at = ARENA_NEW(arena, size_t, whole->count),
           *resource_at = ARENA_NEW(arena, size_t, whole->resource_count);
    FOR_BITS (r, resources) {
        resource_at[r] = part.resource_count;
        part.resources[part.resource_count++] = whole->resources[r];
    }
    for (size_t i = 0; i < whole->count; i++) {
        Op op = whole->ops[i];
        if (!bits_has(resources, op.resource))
            continue;
        op.resource = resource_at[op.resource];
        op.causes = bits_new(arena, whole->count);
        FOR_BITS (j, whole->ops[i].causes)
            if (bits_has(resources, whole->ops[j].resource))
                bits_add(op.causes, op_at[j]);
        op_at[i] = part.count;
        part.ops[part.count++] = op;
    }
    return part;
}
