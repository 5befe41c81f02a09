#include "semantics/rules/environment.h"

Environment with_event(Rules *rules, Environment environment, Event event) {
    event.earlier = environment;
    event.index = environment ? environment->index + 1 : 0;
    event.last_handle = MAX(environment ? environment->last_handle : 0,
                            event.kind <= EVENT_RETURN ? event.name : 0);
    event.last_transaction = MAX(environment ? environment->last_transaction : 0,
                                 event.kind == EVENT_INIT ? event.name : 0);
    return arena_copy(&rules->scratch, &event, 1, sizeof event);
}

const Event *find_event(Environment environment, EventKind kind, Name name) {
    FOR_EVENTS (e, environment)
        if (e->kind == kind && e->name == name)
            return e;
    return NULL;
}

static const Slice *slice_add(Rules *rules, const Slice *slice, const Event *event,
                              uint32_t version) {
    return arena_copy(&rules->scratch, &(Slice){event, version, slice}, 1, sizeof(Slice));
}

static bool slice_has(const Slice *slice, const Event *event) {
    while (slice && slice->event != event)
        slice = slice->rest;
    return slice != NULL;
}

const Slice *slice_union(Rules *rules, const Slice *a, const Slice *b) {
    const Slice *both = b;
    for (; a; a = a->rest)
        if (!slice_has(b, a->event))
            both = slice_add(rules, both, a->event, a->version);
    return both;
}

const Slice *slice_before(Rules *rules, const Slice *slice, uint32_t n) {
    const Slice *before = NULL;
    for (; slice; slice = slice->rest)
        if (slice->version < n)
            before = slice_add(rules, before, slice->event, slice->version);
    return before;
}

uint32_t slice_version(const Slice *slice) {
    uint32_t n = 0;
    for (; slice; slice = slice->rest)
        n = MAX(n, slice->version);
    return n;
}

/* IMAGE, Fig. 7.15:  image(E, T) = E[T] + the image(E, Tt)[<- m] of each <commit t, T, m> in E */
const Slice *image(Rules *rules, Environment environment, Path path, Name resource) {
    const Slice *slice = NULL;
    FOR_EVENTS (e, environment) {
        if (e->path == path && e->kind == EVENT_STATE && e->name == resource)
            slice = slice_add(rules, slice, e, e->version);
        if (e->path == path && e->kind == EVENT_COMMIT)
            for (const Slice *child =
                     image(rules, environment, path_append(rules, path, e->name), resource);
                 child; child = child->rest)
                slice = slice_add(rules, slice, child->event, e->version);
    }
    return slice;
}

bool in_image(const Rules *rules, Environment environment, Path path, const Event *event) {
    if (!path_is_prefix(rules, path, event->path))
        return false;
    WordList names = path_names(rules, event->path);
    for (size_t i = path_names(rules, path).count; i < names.count; i++)
        if (!find_event(environment, EVENT_COMMIT, names.items[i]))
            return false;
    return true;
}

const Slice *current_states(Rules *rules, const Slice *history) {
    uint64_t highest = 0;
    for (const Slice *s = history; s; s = s->rest)
        highest = MAX(highest, state_rank(s->event->state));
    const Slice *current = NULL;
    for (const Slice *s = history; s; s = s->rest)
        if (state_rank(s->event->state) == highest)
            current = slice_add(rules, current, s->event, s->version);
    return current;
}

const Event *unique_state(Rules *rules, const Slice *history) {
    const Slice *current = current_states(rules, history);
    return current && !current->rest ? current->event : NULL;
}
