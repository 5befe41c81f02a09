#include "explore/executions/long/compaction.h"

#include "semantics/rules/extensions/sites.h"
#include "semantics/values/time.h"

/* The states of a resource at a path, that no kept transaction there began between. Every slice has
 * all of them or none. */
typedef struct {
    uint64_t rank;
    uint32_t version;
} Cohort;

typedef struct {
    Rules *rules;
    Environment environment;
    const Keys *handles, *running;
    Keys answered, calls; /* the calls that stay */
    Keys kept;            /* transactions */
    Keys committed;
    Ids commit_versions;
    VEC(const Event *) kept_inits;
    Words cohort_names;
    VEC(Cohort) cohorts;
    Keys met; /* of which only the newest stays */
    VEC(Event) events;
} Compaction;

static bool can_be_processed(const Compaction *c, const Event *call) {
    SiteClass class = call_class(event_call(call));
    if (class == CLASS_TIMER && timer_waits(event_call(call)))
        return false; /* since its thread is gone */
    return call->path == ROOT || keys_contain(c->running, path_last(c->rules, call->path)) ||
           (class != CLASS_ABORT && !repaired(c->rules->options, REPAIR_LATE_CALL));
}

/* The newest call stays, so that there is an event to carry the last names. */
static void survey_call(Compaction *c, const Event *call) {
    if (!keys_contain(c->handles, call->name) && call->name != c->environment->last_handle &&
        (keys_contain(&c->answered, call->name) || !can_be_processed(c, call)))
        return;
    keys_intern(&c->calls, call->name);
    WordList names = path_names(c->rules, call->path);
    for (size_t i = 0; i < names.count; i++)
        keys_intern(&c->kept, names.items[i]);
}

/* A transaction's init is older than its calls. */
static void survey(Compaction *c) {
    FOR_EVENTS (e, c->environment) {
        if (e->kind == EVENT_RETURN) {
            keys_intern(&c->answered, e->name);
        } else if (e->kind == EVENT_CALL) {
            survey_call(c, e);
        } else if (e->kind == EVENT_COMMIT) {
            *ids_at(&c->commit_versions, keys_intern(&c->committed, e->name)) = e->version;
        } else if (e->kind == EVENT_INIT &&
                   (keys_contain(c->running, e->name) || keys_contain(&c->kept, e->name))) {
            keys_intern(&c->kept, e->name);
            VEC_PUSH(&c->kept_inits, e);
        }
    }
}

static bool keeps_path(const Compaction *c, Path path) {
    return path == ROOT || keys_contain(&c->kept, path_last(c->rules, path));
}

/* As IMAGE does. False if the state is in no image of a kept transaction. */
static bool lift_state(const Compaction *c, Event *state) {
    while (!keeps_path(c, state->path)) {
        uint32_t commit = keys_find(&c->committed, path_last(c->rules, state->path));
        if (commit == NO_KEY)
            return false;
        state->version = c->commit_versions.items[commit];
        state->path = path_parent(c->rules, state->path);
    }
    return true;
}

static Cohort *cohort_of(Compaction *c, const Event *state) {
    uint32_t name[] = {state->name, state->path, 0};
    for (size_t i = 0; i < c->kept_inits.count; i++)
        name[2] += c->kept_inits.items[i]->path == state->path &&
                   c->kept_inits.items[i]->version <= state->version;
    uint32_t number = words_intern(&c->cohort_names, name, COUNT(name));
    while (c->cohorts.count <= number)
        VEC_PUSH(&c->cohorts, (Cohort){0});
    return &c->cohorts.items[number];
}

static bool is_newest(Compaction *c, const Event *e, Name name) {
    return keys_add(&c->met, key_pair(e->path, name * 2 + (e->kind == EVENT_ADVANCE)));
}

/* A later init or advance has the greater version. */
static bool stays(Compaction *c, Event *e) {
    switch (e->kind) {
    case EVENT_CALL:
    case EVENT_RETURN:
    case EVENT_WAIT: return keys_contain(&c->calls, e->name);
    case EVENT_INIT:
        return keeps_path(c, e->path) && (is_newest(c, e, 0) || keys_contain(&c->kept, e->name));
    case EVENT_COMMIT: return keys_contain(&c->kept, e->name);
    case EVENT_ADVANCE: return keeps_path(c, e->path) && is_newest(c, e, e->name);
    case EVENT_CLOCK: return is_newest(c, e, 1);
    default: return lift_state(c, e);
    }
}

static void choose_events(Compaction *c) {
    FOR_EVENTS (old, c->environment) {
        Event e = *old;
        if (!stays(c, &e))
            continue;
        VEC_PUSH(&c->events, e);
        if (e.kind == EVENT_STATE) {
            Cohort *cohort = cohort_of(c, &e);
            *cohort =
                (Cohort){MAX(cohort->rank, state_rank(e.state)), MAX(cohort->version, e.version)};
        }
    }
}

static Environment rebuilt(Compaction *c) {
    Environment environment = NULL;
    while (c->events.count > 0) {
        Event e = VEC_POP(&c->events);
        const Cohort *cohort = e.kind == EVENT_STATE ? cohort_of(c, &e) : NULL;
        if (cohort && state_rank(e.state) < cohort->rank)
            continue;
        e.version = cohort ? cohort->version : e.version;
        e.earlier = environment;
        e.index = (uint32_t)event_count(environment);
        e.last_handle = c->environment->last_handle;
        e.last_transaction = c->environment->last_transaction;
        environment = arena_copy(&c->rules->scratch, &e, 1, sizeof e);
    }
    return environment;
}

Environment compacted(Rules *rules, Environment environment, const Keys *handles,
                      const Keys *running) {
    Compaction c = {rules, environment, handles, .running = running};
    survey(&c);
    choose_events(&c);
    environment = rebuilt(&c);
    Keys *tables[] = {&c.answered, &c.calls, &c.kept, &c.committed, &c.met};
    for (size_t i = 0; i < COUNT(tables); i++)
        keys_free(tables[i]);
    VEC_FREE(&c.commit_versions);
    VEC_FREE(&c.kept_inits);
    words_free(&c.cohort_names);
    VEC_FREE(&c.cohorts);
    VEC_FREE(&c.events);
    return environment;
}
