#include "props/hunt/audit/histories.h"

#include "explore/reduce/races.h"
#include "explore/rules/events.h"
#include "explore/rules/history_engine.h"
#include "explore/search/search.h"

enum { WALKS = 4, LONGEST_WALK = 400, MOST_EVENTS = 160 };

static uint64_t hash_of(const uint64_t *hashes, const Event *event) {
    return event ? hashes[event->index] : 0;
}

/* Of its content and its causes, and not its name: that depends on the order among twins. */
static uint64_t event_print(const Rules *rules, Environment environment, const uint64_t *hashes,
                            const Event *e) {
    uint64_t hash = hash_mix(key_pair(e->kind, e->version), e->origin ? e->origin->id : 0);
    if (e->kind == EVENT_CALL || e->kind == EVENT_RETURN)
        hash = hash_mix(hash, mark_of(MARK_CALL, e->origin,
                                      e->kind == EVENT_CALL ? e->arguments : e->response));
    WordList path = path_names(rules, e->path);
    for (size_t i = 0; i < path.count; i++) {
        const Event *init = find_event(environment, EVENT_INIT, path.items[i]);
        hash = hash_mix(hash, key_pair(init->origin->id, init->version));
    }
    hash = hash_mix(hash_mix(hash, hash_of(hashes, e->call)), hash_of(hashes, e->from[0]));
    Events causes = causing_returns(rules, e);
    for (size_t i = 0; i < causes.count; i++)
        hash += hash_mix(0, hash_of(hashes, causes.items[i]));
    VEC_FREE(&causes);
    return hash;
}

/* The search takes a safe call first even where it might have been killed, since more events hide
 * no violation. So those count only as causes of the others. */
static bool is_raced(const Event *e) {
    const Event *call = e->kind == EVENT_CALL ? e : e->call;
    return call ? call_class(event_call(call)) == CLASS_METHOD : e->kind == EVENT_STATE;
}

static uint64_t graph_print(Rules *rules, Environment environment) {
    size_t count = event_count(environment);
    const Event **events = ARENA_NEW(&rules->scratch, const Event *, count);
    uint64_t *hashes = ARENA_NEW(&rules->scratch, uint64_t, count), sum = 0;
    FOR_EVENTS (e, environment)
        events[e->index] = e;
    for (size_t i = 0; i < count; i++) {
        hashes[i] = event_print(rules, environment, hashes, events[i]);
        sum += is_raced(events[i]) ? hashes[i] : 0;
    }
    return sum;
}

static bool walk_is_found(Rules *rules, const Keys *graphs, Random *random) {
    ArenaMark mark = arena_mark(&rules->scratch);
    Configuration at = initial_configuration(rules);
    Steps steps = {0};
    for (size_t length = 0; length < LONGEST_WALK; length++) {
        steps.count = 0;
        all_steps(rules, at, &steps);
        if (steps.count == 0)
            break;
        at = steps.items[random_below(random, steps.count)].next;
    }
    bool found = steps.count > 0 || budget_stopped(rules->program->budget) ||
                 keys_contain(graphs, graph_print(rules, at.environment));
    VEC_FREE(&steps);
    arena_rewind(&rules->scratch, mark);
    return found;
}

static Keys finished_graphs(HistoryEngine *engine, const Space *space) {
    Keys graphs = {0};
    for (size_t i = 0; i < space->endings.count; i++) {
        ArenaMark mark = arena_mark(&engine->rules->scratch);
        Move end = {
            .to = history_recall(engine, space->states.keys.items[space->endings.items[i].state])};
        keys_add(&graphs,
                 graph_print(engine->rules, issue_all(&engine->reducer, end).to.environment));
        arena_rewind(&engine->rules->scratch, mark);
    }
    return graphs;
}

bool histories_are_found(Program *program, RuleOptions options, size_t max_states, Random *random) {
    Budget budget = {.max_states = max_states};
    program_enter_budget(program, &budget);
    HistoryEngine *engine = history_engine_new(program, options, REDUCE_FULL);
    engine->max_events = MOST_EVENTS;
    Space space;
    space_explore(&space, &engine->engine);
    bool found = true;
    if (!space_incomplete(&space) && !engine->bound_reached) {
        Keys graphs = finished_graphs(engine, &space);
        for (size_t i = 0; i < WALKS && found; i++)
            found = walk_is_found(engine->rules, &graphs, random);
        keys_free(&graphs);
    }
    space_free(&space);
    engine_free(&engine->engine);
    program_leave_budget(program);
    return found;
}
