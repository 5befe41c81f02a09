#include "explore/watch/observer.h"

Observer observer_new(Program *program, Watched watched, uint32_t number) {
    return (Observer){program, watched, number, .evaluator = evaluator_new(program)};
}

void observer_free(Observer *o) {
    evaluator_free(&o->evaluator);
    VEC_FREE(&o->valuations);
    VEC_FREE(&o->by_scene);
    words_free(&o->paths);
    VEC_FREE(&o->probings);
    VEC_FREE(&o->words);
}

static void add_number(Observer *o, uint64_t number) {
    ids_add(&o->words, (uint32_t[]){key_high(number), key_low(number)}, 2);
}

/* How often a Ref has been written is nothing that a query can see. */
static void describe_seen(Observer *o, const Sight *sight, uint32_t path, Name resource) {
    State state = {0};
    bool unique = sight->look(sight, resource, &state);
    bool counts = state.maker == SITE_CHANNEL || state.maker == SITE_SEMAPHORE;
    o->words.count = 0;
    ids_add(&o->words, (uint32_t[]){path, (uint32_t)unique << 1 | state.closed}, 2);
    add_number(o, state.contents.bits);
    add_number(o, counts ? state.puts - state.gets : 0);
}

/* Which resource a query looks at next depends only on what it has seen. */
static bool truth_of(Observer *o, size_t index, Value names, const Sight *sight) {
    const Query *query = &o->watched.queries[index];
    const Ids *consulted = NULL;
    bool truth = false;
    o->words.count = 0;
    VEC_PUSH(&o->words, (uint32_t)index);
    add_number(o, names.bits);
    for (size_t seen = 0;; seen++) {
        uint32_t path = words_intern(&o->paths, o->words.items, o->words.count);
        if (path > o->probings.count && !consulted) {
            Appraisal a =
                evaluate(&o->evaluator, query, o->watched.levels, value_items(names) + 1, sight);
            o->refused = o->refused || refuse_query(o->program, query, a);
            o->cut_short = o->cut_short || a.endless;
            consulted = &o->evaluator.consulted;
            truth = is_true(a);
        }
        if (path > o->probings.count)
            VEC_PUSH(&o->probings, seen < consulted->count
                                       ? (Probing){PROBE_LOOKS, consulted->items[seen]}
                                       : (Probing){.kind = truth ? PROBE_TRUE : PROBE_FALSE});
        Probing probing = o->probings.items[path - 1];
        if (probing.kind != PROBE_LOOKS)
            return probing.kind == PROBE_TRUE;
        describe_seen(o, sight, path, probing.resource);
    }
}

typedef struct {
    Viewer viewer;
    Observer *observer;
    Valuation valuation;
} Valuing;

Value own_watcher(const Observer *o, const Values *watchers) {
    for (size_t i = 0; i < watchers->count; i++)
        if (same(value_item(watchers->items[i], 0), small(o->number)))
            return watchers->items[i];
    return STOP;
}

static void value_scene(Viewer *viewer, const Sight *sight, const Values *watchers) {
    Valuing *v = (Valuing *)viewer;
    Observer *o = v->observer;
    Value names = own_watcher(o, watchers);
    v->valuation.bound = !is_stop(names);
    for (size_t i = 0; v->valuation.bound && i < o->watched.count && !o->refused; i++)
        v->valuation.truths |= (uint64_t)truth_of(o, i, names, sight) << i;
}

Valuation observe_state(Observer *o, const Space *space, uint32_t state) {
    Engine *engine = space->engine;
    StateKey key = space->states.keys.items[state];
    if (space->expanded == 0 && budget_stopped(engine->budget)) { /* the first state may be void */
        o->cut_short = true;
        return (Valuation){0};
    }
    if (o->restarts != space->restarts)
        o->by_scene.count = o->valuations.count = 0;
    o->restarts = space->restarts;
    uint32_t scene = engine->scene(engine, key);
    if (*ids_at(&o->by_scene, scene) == 0) {
        Valuing valuing = {{value_scene}, o, {0}};
        engine->view(engine, key, &valuing.viewer);
        VEC_PUSH(&o->valuations, valuing.valuation);
        o->by_scene.items[scene] = (uint32_t)o->valuations.count;
    }
    return o->valuations.items[o->by_scene.items[scene] - 1];
}
