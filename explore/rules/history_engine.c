#include "explore/rules/history_engine.h"

#include "explore/reduce/normal_terms.h"
#include "explore/rules/events.h"
#include "explore/rules/state_engine.h"

#include <string.h>

static HistoryEngine *self_of(Engine *engine) { return (HistoryEngine *)engine; }

static uint32_t number_after(const HistoryEngine *self, const Event *event) {
    return event ? self->numbers.items[event->index] + 1 : 0;
}

static uint32_t number_causes(HistoryEngine *self, const Event *event) {
    Events causes = causing_returns(self->rules, event);
    Ids returns = {0};
    for (size_t i = 0; i < causes.count; i++)
        VEC_PUSH(&returns, number_after(self, causes.items[i]));
    VEC_FREE(&causes);
    uint32_t list = words_intern(&self->lists, returns.items, returns.count);
    VEC_FREE(&returns);
    return list;
}

/* An event is known by its causes' numbers too, so it always has a greater number than they do. */
static uint32_t number_event(HistoryEngine *self, const Event *event) {
    StoredEvent stored = {*event,
                          number_after(self, event->call),
                          {number_after(self, event->from[0]), number_after(self, event->from[1])},
                          number_causes(self, event)};
    Probe probe =
        table_probe(&self->table, hash_mix(event_hash(event),
                                           key_pair(stored.causes + stored.call, stored.from[0])));
    while (table_next(&self->table, &probe)) {
        const StoredEvent *old = &self->events.items[probe.id];
        if (event_equal(&old->event, event) && old->event.origin == event->origin &&
            old->causes == stored.causes && old->call == stored.call &&
            memcmp(old->from, stored.from, sizeof stored.from) == 0)
            return probe.id;
    }
    table_insert(&self->table, &probe, self->events.count);
    VEC_PUSH(&self->events, stored);
    return (uint32_t)self->events.count - 1;
}

/* The first `known` events are those last recalled. */
static Successor successor_of(HistoryEngine *self, Move move, size_t known) {
    Events added = {0};
    for (const Event *e = move.to.environment; e && e->index >= known; e = e->earlier)
        VEC_PUSH(&added, e);
    self->numbers.count = known;
    while (added.count > 0) {
        uint32_t number = number_event(self, VEC_POP(&added));
        VEC_PUSH(&self->numbers, number);
    }
    VEC_FREE(&added);
    Ids set = {arena_copy(&self->rules->scratch, self->numbers.items, self->numbers.count,
                          sizeof(uint32_t)),
               self->numbers.count, 0};
    ids_sort(&set);
    StateKey key = key_pair(sorted(&self->reducer, move.to.term)->id,
                            words_intern(&self->lists, set.items, set.count));
    return (Successor){key, trail_output(&self->engine.outputs, self->rules->heap, move.trail)};
}

static const Event *linked(const HistoryEngine *self, const Event *const *recalled,
                           uint32_t number_after) {
    size_t index = self->numbers.count;
    while (number_after != 0 && self->numbers.items[--index] != number_after - 1) {
    }
    return number_after != 0 ? recalled[index] : NULL;
}

Configuration history_recall(HistoryEngine *self, StateKey state) {
    WordList set = words_get(&self->lists, key_low(state));
    const Event **recalled = ARENA_NEW(&self->rules->scratch, const Event *, set.count);
    Environment environment = NULL;
    self->numbers.count = 0;
    for (size_t i = 0; i < set.count; i++) {
        const StoredEvent *stored = &self->events.items[set.items[i]];
        Event event = stored->event;
        event.call = linked(self, recalled, stored->call);
        event.from[0] = linked(self, recalled, stored->from[0]);
        event.from[1] = linked(self, recalled, stored->from[1]);
        recalled[i] = environment = with_event(self->rules, environment, event);
        VEC_PUSH(&self->numbers, set.items[i]);
    }
    return (Configuration){environment, self->rules->terms->all.items[key_high(state)]};
}

Status history_successors(HistoryEngine *self, const StateKey *state, Successors *out) {
    self->moves.count = 0;
    Configuration from = state ? history_recall(self, *state) : (Configuration){0};
    size_t known = event_count(from.environment);
    if (state)
        moves_from(&self->reducer, from, &self->moves);
    else
        VEC_PUSH(&self->moves, first_move(&self->reducer));
    engine_note_doubt(&self->engine, self->rules->program, self->rules->options,
                      self->rules->sampled);
    if (self->moves.count == 0)
        return final_status(self->rules, from);
    if (self->max_events != 0 && known > self->max_events) {
        self->bound_reached = true;
        self->moves.count = 0;
    }
    for (size_t i = 0; i < self->moves.count; i++)
        VEC_PUSH(out, successor_of(self, self->moves.items[i], known));
    return STATUS_RUNNING;
}

static Status successors(Engine *engine, const StateKey *state, Successors *out) {
    return history_successors(self_of(engine), state, out);
}

static Expander expander_of(Engine *engine) {
    return (Expander){engine, successors, self_of(engine)->rules, &self_of(engine)->moves};
}

static Status expand(Engine *engine, const StateKey *state, Successors *out) {
    return expand_by_moves(expander_of(engine), state, out);
}

static void outline(Engine *engine, const StateKey *state, Successor wanted, Marks *out) {
    outline_by_moves(expander_of(engine), state, wanted, out);
}

static void release(Engine *engine) {
    HistoryEngine *self = self_of(engine);
    table_free(&self->table);
    VEC_FREE(&self->events);
    words_free(&self->lists);
    VEC_FREE(&self->numbers);
    VEC_FREE(&self->moves);
    reducer_free(&self->reducer);
    rules_free(self->rules);
    free(self);
}

HistoryEngine *history_engine_new(Program *program, RuleOptions options, Reduction reduction) {
    HistoryEngine *self = NEW(HistoryEngine, 1);
    self->engine =
        (Engine){expand, outline, release, .budget = program->budget, .reduction = reduction};
    self->rules = rules_new(program, options);
    self->rules->track_causes = self->rules->names_by_content = true;
    self->reducer =
        (Reducer){.rules = self->rules, .reduction = reduction, .keeping = KEEP_HISTORY};
    return self;
}
