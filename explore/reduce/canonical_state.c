#include "explore/reduce/canonical_state.h"

#include "explore/late_calls.h"
#include "explore/reduce/normal_terms.h"
#include "explore/reduce/renaming.h"
#include "explore/reduce/resource_states.h"
#include "explore/rules/events.h"
#include "semantics/rules/extensions/sites.h"
#include "semantics/values/time.h"

void forgetter_free(Forgetter *forgetter) {
    table_free(&forgetter->table);
    VEC_FREE(&forgetter->events);
    words_free(&forgetter->environments);
    VEC_FREE(&forgetter->kept);
    VEC_FREE(&forgetter->numbers);
}

/* Only what the rules read. A call keeps its place in the source, for errors and resource names. */
static Event bare(const Event *e) {
    Event event = {.kind = e->kind, .name = e->name, .path = e->path, .version = e->version};
    if (e->kind == EVENT_CALL) {
        event.site = e->site;
        event.arguments = e->arguments;
        event.origin = e->origin;
    } else if (e->kind == EVENT_RETURN) {
        event.response = e->response;
    } else if (e->kind == EVENT_STATE) {
        event.state = e->state;
    } else if (e->kind == EVENT_WAIT || e->kind == EVENT_CLOCK) {
        event.until = e->until;
    }
    return event;
}

static uint32_t number_event(Forgetter *forgetter, const Event *event) {
    Probe probe = table_probe(&forgetter->table, event_hash(event));
    while (table_next(&forgetter->table, &probe)) {
        const Event *old = &forgetter->events.items[probe.id];
        if (old->origin == event->origin && event_equal(old, event))
            return probe.id;
    }
    table_insert(&forgetter->table, &probe, forgetter->events.count);
    VEC_PUSH(&forgetter->events, *event);
    return (uint32_t)forgetter->events.count - 1;
}

/* An unanswered call whose thread is gone matters only if processing it could. */
static bool still_matters(const Reducer *reducer, const Renaming *renaming, const Event *call) {
    if (ids_contain(&renaming->live_handles, call->name))
        return true;
    bool running = call->path == ROOT ||
                   ids_contain(&renaming->running, path_last(reducer->rules, call->path));
    if (!running && (repaired(reducer->rules->options, REPAIR_LATE_CALL) ||
                     call_class(event_call(call)) == CLASS_ABORT))
        return false;
    bool cancelled = call_class(event_call(call)) == CLASS_TIMER && timer_waits(event_call(call));
    return !cancelled && (reducer->reduction != REDUCE_FULL ||
                          !only_answers(event_call(call), call->path != ROOT));
}

static bool is_ahead(const Event *call, const Event *wait, const Event *of_call,
                     const Event *of_wait) {
    return wait && time_order(wait->until, of_wait->until) < 0 &&
           call_class(event_call(call)) == CLASS_METHOD &&
           method_resource(call->site) == method_resource(of_call->site);
}

/* Of a place in line only the order matters, and of a deadline how far off it is, unless the
 * program can read the clock. */
static void keep_waits(Forgetter *forgetter, const Events *calls, Environment environment) {
    Program *program = forgetter->reducer->rules->program;
    if (!program_keeps_lines(program) && !program->names_site[SITE_RWAIT] &&
        !program->names_site[SITE_EXTERNAL])
        return;
    Value now = clock_time(environment), start = program->names_site[SITE_RTIME] ? TIME_ZERO : now;
    if (!same(now, start))
        VEC_PUSH(&forgetter->kept, (Event){.kind = EVENT_CLOCK, .until = now});
    const Event **waits =
        ARENA_NEW(&forgetter->reducer->rules->scratch, const Event *, calls->count);
    FOR_EVENTS (e, environment)
        for (size_t i = 0; e->kind == EVENT_WAIT && i < calls->count; i++)
            if (!waits[i] && calls->items[i]->name == e->name)
                waits[i] = e;
    for (size_t i = 0; i < calls->count; i++) {
        if (!waits[i])
            continue;
        Event wait = bare(waits[i]);
        SiteClass class = call_class(event_call(calls->items[i]));
        int64_t place = 0;
        for (size_t j = 0;
             class == CLASS_METHOD && program->dialect == DIALECT_ORC2 && j < calls->count; j++)
            place += is_ahead(calls->items[j], waits[j], calls->items[i], waits[i]);
        wait.until = class == CLASS_TIMER ? time_difference(&program->heap, wait.until, start)
                                          : small(place);
        VEC_PUSH(&forgetter->kept, wait);
    }
}

static void keep_calls(Forgetter *forgetter, Renaming *renaming, Environment environment) {
    Events calls = unanswered_calls(environment);
    size_t kept = 0;
    for (size_t i = 0; i < calls.count; i++) {
        if (still_matters(forgetter->reducer, renaming, calls.items[i])) {
            VEC_PUSH(&forgetter->kept, bare(calls.items[i]));
            renaming_keep_path(renaming, calls.items[i]->path);
            calls.items[kept++] = calls.items[i];
        }
    }
    calls.count = kept;
    keep_waits(forgetter, &calls, environment);
    VEC_FREE(&calls);
}

/* A transaction that is over, and has left no call behind, is folded into its parent if it
 * committed, as IMAGE would, and is otherwise dropped. */
static bool fold_state(Renaming *renaming, Environment environment, Event *state) {
    while (!renaming_keeps_path(renaming, state->path)) {
        const Event *commit =
            find_event(environment, EVENT_COMMIT, path_last(renaming->rules, state->path));
        if (!commit)
            return false;
        state->path = commit->path;
        state->version = commit->version;
    }
    return true;
}

static void keep_others(Forgetter *forgetter, Renaming *renaming, Environment environment) {
    FOR_EVENTS (e, environment) {
        Event event = bare(e);
        bool keep = false;
        switch (e->kind) {
        case EVENT_RETURN: keep = ids_contain(&renaming->live_handles, e->name); break;
        case EVENT_INIT:
        case EVENT_COMMIT: keep = renaming_keeps(renaming, e->name); break;
        case EVENT_ADVANCE: keep = renaming_keeps_path(renaming, e->path); break;
        case EVENT_STATE: keep = fold_state(renaming, environment, &event); break;
        default: break;
        }
        if (keep)
            VEC_PUSH(&forgetter->kept, event);
    }
}

typedef struct {
    uint64_t until, content;
    Name handle;
} Handle;

static int compare_handles(const void *left, const void *right) {
    const Handle *a = left, *b = right;
    if (a->until != b->until)
        return ORDER(a->until, b->until);
    return a->content != b->content ? ORDER(a->content, b->content) : ORDER(a->handle, b->handle);
}

static uint64_t waits_until(const EventList *events, Name k) {
    for (size_t i = 0; i < events->count; i++)
        if (events->items[i].kind == EVENT_WAIT && events->items[i].name == k)
            return value_hash(events->items[i].until);
    return 0;
}

/* Handles are numbered in the order of what their events say. */
static void number_handles(Forgetter *forgetter, Renaming *renaming) {
    VEC(Handle) handles = {0};
    for (size_t i = 0; i < forgetter->kept.count; i++) {
        Event nameless = forgetter->kept.items[i];
        Name k = nameless.name;
        nameless.name = 0;
        if (nameless.kind == EVENT_CALL || nameless.kind == EVENT_RETURN)
            VEC_PUSH(&handles, (Handle){waits_until(&forgetter->kept, k),
                                        key_pair(ids_contain(&renaming->live_handles, k),
                                                 number_event(forgetter, &nameless)),
                                        k});
    }
    VEC_SORT(&handles, compare_handles);
    for (size_t i = 0; i < handles.count; i++)
        VEC_PUSH(&renaming->handles, handles.items[i].handle);
    VEC_FREE(&handles);
}

static uint32_t number_environment(Forgetter *forgetter, const Renaming *renaming) {
    Ids *numbers = &forgetter->numbers;
    numbers->count = 0;
    for (size_t i = 0; i < forgetter->kept.count; i++) {
        Event *event = &forgetter->kept.items[i];
        if (event->kind == EVENT_CALL || event->kind == EVENT_RETURN || event->kind == EVENT_WAIT)
            event->name = renamed_handle(renaming, event->name);
        VEC_PUSH(numbers, number_event(forgetter, event));
    }
    ids_sort(numbers);
    return words_intern(&forgetter->environments, numbers->items, numbers->count);
}

StateKey forget(Forgetter *forgetter, Configuration configuration) {
    Reducer *reducer = forgetter->reducer;
    const Term *term = tidy(reducer, configuration.term);
    if (reducer_stopped(reducer))
        return 0;
    Renaming renaming = renaming_begin(reducer->rules, term, configuration.environment);
    forgetter->kept.count = 0;
    keep_calls(forgetter, &renaming, configuration.environment);
    keep_others(forgetter, &renaming, configuration.environment);
    renaming_number_transactions(&renaming);
    for (size_t i = 0; i < forgetter->kept.count; i++)
        rename_place(&renaming, &forgetter->kept.items[i]);
    forget_states(reducer->rules, term, &forgetter->kept);
    number_handles(forgetter, &renaming);
    uint32_t environment = number_environment(forgetter, &renaming);
    term = sorted(reducer, renamed_term(&renaming, term));
    renaming_free(&renaming);
    return key_pair(term->id, environment);
}

Configuration recall(Forgetter *forgetter, StateKey key) {
    Rules *rules = forgetter->reducer->rules;
    Configuration configuration = {NULL, rules->terms->all.items[key_high(key)]};
    WordList events = words_get(&forgetter->environments, key_low(key));
    for (size_t i = 0; i < events.count; i++)
        configuration.environment =
            with_event(rules, configuration.environment, forgetter->events.items[events.items[i]]);
    return configuration;
}
