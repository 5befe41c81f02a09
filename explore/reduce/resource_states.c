#include "explore/reduce/resource_states.h"

#include "explore/counts.h"

/* The resources that can still be called. The first 63 are all in the mask; the others have to be
 * looked for. */
typedef struct {
    uint64_t mask;
    Keys seen, others;
} Reach;

#define OTHERS resource_bit(63)

static void reach_value(Reach *reach, Value v) {
    reach->mask |= value_resources(v);
    if (!(value_resources(v) & OTHERS))
        return;
    Ids found = {0};
    value_find_resources(v, &reach->seen, &found);
    for (size_t i = 0; i < found.count; i++)
        keys_intern(&reach->others, found.items[i]);
    VEC_FREE(&found);
}

static void reach_term(Reach *reach, const Term *term) {
    reach->mask |= term->resources;
    if (!(term->resources & OTHERS) || !keys_add(&reach->seen, small(term->id).bits))
        return;
    if (term->kind == TERM_RESPONSE)
        reach_value(reach, term->value);
    for (size_t i = 0; i < term->count; i++)
        reach_term(reach, term->parts[i]);
}

static bool is_reached(Reach *reach, Name resource) {
    return resource_bit(resource) == OTHERS ? keys_contain(&reach->others, resource)
                                            : (reach->mask & resource_bit(resource)) != 0;
}

static bool is_wanted(Reach *reach, const Event *e) {
    return is_reached(reach, e->name) || (e->kind == EVENT_STATE && e->state.maker == SITE_WATCH);
}

static Reach reachable(const Term *term, const EventList *events) {
    Reach reach = {0};
    reach_term(&reach, term);
    for (bool grew = true; grew;) {
        uint64_t mask = reach.mask;
        size_t others = reach.others.keys.count;
        for (size_t i = events->count; i-- > 0;) {
            const Event *e = &events->items[i];
            if (e->kind == EVENT_CALL) {
                reach_value(&reach, e->site);
                reach_value(&reach, e->arguments);
            } else if (e->kind == EVENT_RETURN) {
                reach_value(&reach, e->response);
            } else if (e->kind == EVENT_STATE && is_wanted(&reach, e)) {
                reach_value(&reach, e->state.contents);
            }
        }
        grew = reach.mask != mask || reach.others.keys.count != others;
    }
    return reach;
}

static bool is_of_resource(const Event *e) {
    return e->kind == EVENT_STATE || e->kind == EVENT_ADVANCE;
}

/* Whether `other`, of the same resource, says all that `e` does. States that tie are both kept,
 * since a tie is what makes a resource inconsistent. */
static bool supersedes(const Event *other, const Event *e) {
    if (other->path != e->path || other == e)
        return false;
    if (e->kind == EVENT_STATE)
        return other->kind == EVENT_STATE && other->version == e->version &&
               state_rank(other->state) > state_rank(e->state);
    return other->version > e->version ||
           (other->version == e->version && (other->kind == EVENT_STATE || other < e));
}

static bool is_superseded(const Event *group, size_t count, const Event *e) {
    for (size_t i = 0; i < count; i++)
        if (supersedes(&group[i], e))
            return true;
    return e->kind == EVENT_ADVANCE && e->version == 0;
}

/* A resource that nothing can call still takes part in commits, if it has states at two paths. */
static bool can_diverge(const Event *group, size_t count) {
    const Event *first = NULL;
    for (size_t i = 0; i < count; i++) {
        if (group[i].kind == EVENT_STATE && first && first->path != group[i].path)
            return true;
        first = group[i].kind == EVENT_STATE ? &group[i] : first;
    }
    return false;
}

static void keep_resource(const Event *group, size_t count, EventList *out) {
    size_t first = out->count;
    uint64_t base = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        if (is_superseded(group, count, &group[i]))
            continue;
        VEC_PUSH(out, group[i]);
        if (group[i].kind == EVENT_STATE)
            base = MIN(base, state_base(group[i].state));
    }
    for (size_t i = first; i < out->count; i++)
        if (out->items[i].kind == EVENT_STATE)
            out->items[i].state = state_lowered(out->items[i].state, base);
}

static int by_resource(const void *left, const void *right) {
    const uint64_t *a = left, *b = right;
    return ORDER(*a, *b);
}

void forget_states(Rules *rules, const Term *term, EventList *events) {
    Reach reach = reachable(term, events);
    size_t count = 0, others = 0;
    uint64_t *order = ARENA_NEW(&rules->scratch, uint64_t, events->count);
    for (uint32_t i = 0; i < events->count; i++)
        if (is_of_resource(&events->items[i]))
            order[count++] = key_pair(events->items[i].name, i);
    qsort(order, count, sizeof *order, by_resource);
    Event *all = ARENA_NEW(&rules->scratch, Event, count);
    for (size_t i = 0; i < count; i++)
        all[i] = events->items[key_low(order[i])];
    for (size_t i = 0; i < events->count; i++)
        if (!is_of_resource(&events->items[i]))
            events->items[others++] = events->items[i];
    events->count = others;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && all[end].name == all[first].name)
            end++;
        if (is_wanted(&reach, &all[first]) || can_diverge(all + first, end - first))
            keep_resource(all + first, end - first, events);
    }
    keys_free(&reach.seen);
    keys_free(&reach.others);
}
