#include "explore/machine/census.h"

#include "semantics/machine/trees.h"
#include "semantics/values/sequence.h"

#include <math.h>

static bool has_items(Value v) { return is_boxed(v) && kind_has_items(value_kind(v)); }

static double own_size(Value v) {
    if (is_small(v))
        return fabs((double)small_of(v));
    if (!is_boxed(v) || has_items(v))
        return is_boxed(v);
    return value_kind(v) == VALUE_INTEGER ? ldexp((double)value_count(v), 62)
                                          : (double)value_count(v);
}

static double known_size(const Census *c, Value v) {
    uint32_t known = has_items(v) ? keys_find(&c->values, v.bits) : NO_KEY;
    return !has_items(v) ? own_size(v) : known == NO_KEY ? -1 : c->sizes.items[known];
}

/* Its parts, and the magnitudes of its integers. */
static double size_of(Census *c, Value whole) {
    Values pending = {0};
    VEC_PUSH(&pending, whole);
    while (pending.count > 0) {
        Value v = VEC_LAST(&pending);
        size_t count = pending.count;
        double size = 1;
        for (size_t i = 0; known_size(c, v) < 0 && i < value_count(v); i++) {
            size += known_size(c, value_item(v, i));
            if (known_size(c, value_item(v, i)) < 0)
                VEC_PUSH(&pending, value_item(v, i));
        }
        if (pending.count == count && has_items(VEC_POP(&pending)) && keys_add(&c->values, v.bits))
            VEC_PUSH(&c->sizes, size);
    }
    VEC_FREE(&pending);
    return known_size(c, whole);
}

/* `thing` tells it from the others of its kind. */
static void note(Census *c, uint32_t thing, Measure measure) {
    uint32_t index = keys_intern(&c->keys, key_pair(measure.kind, thing));
    if (index == c->measures.count)
        VEC_PUSH(&c->measures, measure);
    else if (measure.amount > c->measures.items[index].amount)
        c->measures.items[index] = measure;
}

static bool is_own(const Origin *origin) { return origin && !origin->span.source->built_in; }

/* In the program's own text if it can be. */
static const Origin *place_of(const Token *token) {
    enum { FURTHEST = 64 };
    const Origin *origin = token->at->origin;
    const Vertex *next = token->at->next;
    const Frame *frame = token->caller;
    for (size_t i = 0; !is_own(origin) && i < FURTHEST && (next || frame); i++) {
        const Vertex *v = next ? next : frame->next;
        frame = next ? frame : frame->caller;
        origin = is_own(v->origin) || !origin ? v->origin : origin;
        next = v->next;
    }
    return origin;
}

/* How many there are, and where most of them are. */
typedef struct {
    Measure all;
    Ids by_origin;
} Crowd;

static void join(Crowd *crowd, const Origin *origin) {
    crowd->all.amount++;
    if (origin && ++*ids_at(&crowd->by_origin, origin->id) >=
                      (crowd->all.origin ? crowd->by_origin.items[crowd->all.origin->id] : 0))
        crowd->all.origin = origin;
}

static void note_crowd(Census *c, Crowd *crowd) {
    note(c, 0, crowd->all);
    VEC_FREE(&crowd->by_origin);
}

static void measure_token(Census *c, const Token *token, const Origin *place) {
    double depth = 0;
    for (const Frame *frame = token->caller; frame; frame = frame->caller)
        depth++;
    c->tokens += 1 + (size_t)depth;
    note(c, 0, (Measure){GROWS_CALLS, place, depth, STOP});
    const Context *contexts[] = {token->context, token->call};
    for (size_t i = 0; i < COUNT(contexts) && place; i++)
        for (const Context *x = contexts[i]; x; x = x->outer)
            if (x->slot.kind == SLOT_RESPONSE && !is_stop(x->slot.response))
                note(c, (uint32_t)hash_mix(key_pair(token->at->id, x->length), i),
                     (Measure){GROWS_VARIABLE, place, size_of(c, x->slot.response),
                               x->slot.response});
}

static void measure_state(Census *c, const Origin *origin, State q) {
    Measure measure = {GROWS_CONTENTS, origin, 0, q.contents};
    if (q.maker == SITE_SEMAPHORE)
        measure = (Measure){GROWS_PERMITS, origin, (double)(q.releases - q.acquires), STOP};
    else if (q.maker == SITE_CHANNEL)
        measure = (Measure){GROWS_CHANNEL, origin, (double)sequence_length(q.items), STOP};
    else
        measure.amount = size_of(c, q.contents);
    measure.value = q.maker == SITE_ARRAY || q.maker == SITE_BOUNDED || is_collection(q.maker)
                        ? STOP
                        : measure.value;
    note(c, origin->id, measure);
    if (q.maker == SITE_CHANNEL && measure.amount > 0)
        note(c, origin->id,
             (Measure){GROWS_CONTENTS, origin, size_of(c, sequence_get(q.items, 0)),
                       sequence_get(q.items, 0)});
}

void take_census(Census *c, const Decoder *state) {
    const Machine *m = state->m;
    Crowd threads = {.all.kind = GROWS_THREADS}, left = {.all.kind = GROWS_LEFT_BEHIND},
          made = {.all.kind = GROWS_RESOURCES};
    for (size_t i = 0; i < state->tokens.count; i++) {
        const Token *token = state->tokens.items[i];
        join(is_orphan(token) ? &left : &threads, place_of(token));
        c->has_late_calls = c->has_late_calls || (is_orphan(token) && token->transaction->parent);
        measure_token(c, token, place_of(token));
    }
    c->most_tokens = MAX(c->most_tokens, state->tokens.count);
    for (size_t i = 0; i < m->resources.count; i++) {
        const Resource *tree = &m->resources.items[i];
        if (!tree->alive || is_watcher(tree))
            continue;
        join(&made, m->names->resources.items[i].origin);
        for (size_t j = 0; j < tree->entries.count; j++)
            measure_state(c, m->names->resources.items[i].origin, tree->entries.items[j].state);
    }
    note_crowd(c, &threads);
    note_crowd(c, &left);
    note_crowd(c, &made);
}

const Measure *measure_like(const Census *census, const Census *other, size_t index) {
    uint32_t own = keys_find(&census->keys, other->keys.keys.items[index]);
    return own == NO_KEY ? NULL : &census->measures.items[own];
}

void census_free(Census *c) {
    keys_free(&c->keys);
    VEC_FREE(&c->measures);
    keys_free(&c->values);
    VEC_FREE(&c->sizes);
}
