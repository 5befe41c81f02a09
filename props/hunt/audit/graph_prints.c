#include "props/hunt/audit/graph_prints.h"

#include "explore/reduce/races.h"
#include "explore/rules/events.h"

static uint64_t hash_of(const uint64_t *hashes, const Event *event) {
    return event ? hashes[event->index] : 0;
}

/* Of its content and its causes, and not its name: that depends on the order among twins. */
static uint64_t event_print(const Rules *rules, Environment environment, const uint64_t *hashes,
                            const Event *e, bool versions) {
    uint64_t hash =
        hash_mix(key_pair(e->kind, versions ? e->version : 0), e->origin ? e->origin->id : 0);
    if (e->kind == EVENT_CALL || e->kind == EVENT_RETURN)
        hash = hash_mix(hash, mark_of(MARK_CALL, e->origin,
                                      e->kind == EVENT_CALL ? e->arguments : e->response));
    WordList path = path_names(rules, e->path);
    for (size_t i = 0; i < path.count; i++) {
        const Event *init = find_event(environment, EVENT_INIT, path.items[i]);
        hash = hash_mix(hash, key_pair(init->origin->id, versions ? init->version : 0));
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

static bool counts(const Rules *rules, Environment environment, const Event *e, PrintKind kind) {
    if (kind != PRINT_COMMITTED || !is_raced(e))
        return is_raced(e);
    return e->kind == EVENT_STATE ? in_image(rules, environment, ROOT, e) : e->path == ROOT;
}

uint64_t graph_print(Rules *rules, Environment environment, PrintKind kind, Keys *returns) {
    ArenaMark mark = arena_mark(&rules->scratch);
    size_t count = event_count(environment);
    const Event **events = ARENA_NEW(&rules->scratch, const Event *, count);
    uint64_t *hashes = ARENA_NEW(&rules->scratch, uint64_t, count), sum = 0;
    FOR_EVENTS (e, environment)
        events[e->index] = e;
    for (size_t i = 0; i < count; i++) {
        hashes[i] = event_print(rules, environment, hashes, events[i], kind == PRINT_VERSIONS);
        sum += counts(rules, environment, events[i], kind) ? hashes[i] : 0;
        if (returns && events[i]->kind == EVENT_RETURN && is_raced(events[i]))
            keys_add(returns, hashes[i]);
    }
    arena_rewind(&rules->scratch, mark);
    return sum;
}

Keys finished_graphs(HistoryEngine *engine, const Space *space, PrintKind kind, Keys *returns) {
    Keys graphs = {0};
    for (size_t i = 0; i < space->endings.count; i++) {
        ArenaMark mark = arena_mark(&engine->rules->scratch);
        Move end = {
            .to = history_recall(engine, space->states.keys.items[space->endings.items[i].state])};
        keys_add(&graphs,
                 graph_print(engine->rules, issue_all(&engine->reducer, end).to.environment, kind,
                             returns));
        arena_rewind(&engine->rules->scratch, mark);
    }
    return graphs;
}
