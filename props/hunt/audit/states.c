#include "props/hunt/audit/states.h"

#include "props/hunt/audit/futures.h"

enum { LONGEST_WALK = 400, STEPS_BETWEEN_LOOKS = 4, MOST_SUCCESSORS = 100 };

/* Where calls pile up, each state costs more than the last, so a limit on states comes too late.
 * Returns whether every state was expanded. */
static bool explore_within(Space *space, Reduction reduction, size_t most) {
    space->engine->reduction = reduction;
    for (size_t before = space_transitions(space); space_states(space) <= most;
         before = space_transitions(space))
        if (!space_advance(space) || space_transitions(space) - before > MOST_SUCCESSORS)
            break;
    space->engine->reduction = REDUCE_FULL;
    return space->expanded == space_states(space);
}

static StateKey key_of(const Space *space, size_t state) { return space->states.keys.items[state]; }

static void tell_outcomes(Text *out, Engine *engine, StateKey key, Reduction reduction,
                          size_t room) {
    Space space = {.engine = engine};
    space_add_state(&space, key);
    explore_within(&space, reduction, room);
    Shape shape = space_shape(&space);
    Outcomes outcomes = gather_outcomes(&space, &shape);
    text_format(out, "  from there, %s:\n", reduction == REDUCE_FULL ? "reduced" : "unreduced");
    outcomes_print(out, &engine->outputs, &outcomes, shape.endless);
    outcomes_free(&outcomes);
    shape_free(&shape);
    space_free(&space);
}

static void tell_state(const StateAudit *audit, const Space *plain, size_t state,
                       const char *fault) {
    if (!audit->account)
        return;
    text_format(audit->account, "  at some state, %s\n", fault);
    tell_outcomes(audit->account, plain->engine, key_of(plain, state), REDUCE_FULL, audit->room);
    tell_outcomes(audit->account, plain->engine, key_of(plain, state), REDUCE_PLAIN, audit->room);
}

/* ---- Cached steps ---- */

/* The successors that the engine gives, with its caches and all that it forgets or takes at once,
 * for each of the first states of a space. */
typedef struct {
    Successors all;
    Ids ends;
} CachedSteps;

static CachedSteps look_up_steps(Space *plain) {
    Engine *engine = plain->engine;
    CachedSteps steps = {0};
    engine->reduction = REDUCE_FULL;
    engine->stepwise = true;
    for (size_t state = 0; state < plain->expanded; state++) {
        engine->expand(engine, &(StateKey){key_of(plain, state)}, &steps.all);
        VEC_PUSH(&steps.ends, (uint32_t)steps.all.count);
    }
    engine->stepwise = false;
    for (size_t i = 0; i < steps.all.count; i++)
        space_add_state(plain, steps.all.items[i].state);
    return steps;
}

typedef VEC(Future) FutureList;

static bool has_match_for_each(const FutureList *some, const FutureList *others) {
    for (size_t i = 0; i < some->count; i++) {
        size_t j = 0;
        while (j < others->count && futures_differ(some->items[i], others->items[j]))
            j++;
        if (j == others->count)
            return false;
    }
    return true;
}

/* One state may have two keys, so steps are alike if their futures are. */
static bool steps_agree(Futures *futures, const Space *plain, const Future *known,
                        const CachedSteps *steps, size_t state) {
    const Digraph *graph = &plain->graph;
    FutureList cached = {0}, worked_out = {0};
    for (size_t i = state > 0 ? steps->ends.items[state - 1] : 0; i < steps->ends.items[state];
         i++) {
        Successor step = steps->all.items[i];
        VEC_PUSH(&cached,
                 future_after(futures, step.output, known[keys_find(&plain->states, step.state)]));
    }
    for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++)
        VEC_PUSH(&worked_out, future_after(futures, plain->outputs.items[edge],
                                           known[graph->targets.items[edge]]));
    bool agree =
        has_match_for_each(&cached, &worked_out) && has_match_for_each(&worked_out, &cached);
    VEC_FREE(&cached);
    VEC_FREE(&worked_out);
    return agree;
}

/* ---- Every state ---- */

/* The last states come first, since least can follow them. */
static Space search_unreduced(const Space *reduced, size_t room) {
    Space plain = {.engine = reduced->engine};
    for (size_t state = space_states(reduced); state-- > 0;) {
        space_add_state(&plain, key_of(reduced, state));
        if (!explore_within(&plain, REDUCE_PLAIN, room))
            break;
    }
    return plain;
}

static void compare_futures(StateAudit *audit, const Space *reduced, const Space *plain,
                            const CachedSteps *steps) {
    Futures futures = {.outputs = &plain->engine->outputs};
    Future *wanted = futures_of(&futures, plain), *found = futures_of(&futures, reduced);
    for (size_t state = 0; state < plain->expanded; state++) {
        uint32_t twin = keys_find(&reduced->states, key_of(plain, state));
        if (!audit->wrong_cache && state < steps->ends.count &&
            !steps_agree(&futures, plain, wanted, steps, state)) {
            audit->wrong_cache = true;
            tell_state(audit, plain, state,
                       "a step is not the one that is worked out with no shortcut");
        }
        if (twin == NO_KEY || wanted[state].unknown || found[twin].unknown)
            continue;
        audit->audited++;
        if (!audit->wrong_future && futures_differ(wanted[state], found[twin])) {
            audit->wrong_future = true;
            tell_state(audit, plain, state, "the reductions change what can follow");
        }
    }
    free(wanted);
    free(found);
    futures_free(&futures);
}

void audit_states(StateAudit *audit, Space *reduced, bool cached) {
    Space plain = search_unreduced(reduced, audit->room);
    size_t most = space_states(reduced) + 2 * audit->room, finished = plain.expanded;
    bool complete = finished == space_states(&plain);
    CachedSteps steps = cached ? look_up_steps(&plain) : (CachedSteps){0};
    if (complete)
        explore_within(&plain, REDUCE_PLAIN, 2 * audit->room);
    /* The reductions must also hold at the states that they avoid. */
    for (size_t state = 0; state < finished && complete; state++)
        space_add_state(reduced, key_of(&plain, state));
    explore_within(reduced, REDUCE_FULL, most);
    if (!engine_stopped(reduced->engine))
        compare_futures(audit, reduced, &plain, &steps);
    VEC_FREE(&steps.all);
    VEC_FREE(&steps.ends);
    space_free(&plain);
}

/* ---- Walks ---- */

/* A state on the walk, and what was shown since the one before. */
typedef struct {
    uint32_t state;
    Output output;
} Look;

typedef struct {
    VEC(Look) looks;
    Status status;
} Walk;

static Walk take_walk(Space *reduced, RulesEngine *engine, Random *random) {
    Rules *rules = engine->rules;
    Outputs *outputs = &engine->engine.outputs;
    Configuration at = initial_configuration(rules);
    Walk walk = {0};
    Steps steps = {0};
    Ids items = {0};
    for (size_t length = 0; walk.status == STATUS_RUNNING && length < LONGEST_WALK &&
                            !budget_stopped(engine->engine.budget);
         length++) {
        steps.count = 0;
        all_steps(rules, at, &steps);
        if (length == 0 || steps.count == 0 || random_one_in(random, STEPS_BETWEEN_LOOKS)) {
            Look look = {space_add_state(reduced, forget(&engine->forgetter, at)),
                         words_intern(&outputs->lists, items.items, items.count)};
            VEC_PUSH(&walk.looks, look);
            items.count = 0;
        }
        if (steps.count == 0) {
            walk.status = final_status(rules, at);
        } else {
            const Step *step = &steps.items[random_below(random, steps.count)];
            step_items(outputs, rules->heap, step, &items);
            at = step->next;
        }
    }
    VEC_FREE(&steps);
    VEC_FREE(&items);
    return walk;
}

static bool lacks(Futures *futures, Future whole, Future part) {
    return futures_differ(whole, future_either(futures, whole, part));
}

static bool walk_is_covered(StateAudit *audit, const Space *reduced, const Walk *walk) {
    Futures futures = {.outputs = &reduced->engine->outputs};
    Future *known = futures_of(&futures, reduced);
    const Look *looks = walk->looks.items;
    bool covered =
        walk->status == STATUS_RUNNING || !futures_differ(known[VEC_LAST(&walk->looks).state],
                                                          future_of_ending(&futures, walk->status));
    covered = covered && !futures_differ(known[looks[0].state],
                                         future_after(&futures, reduced->first_output, known[0]));
    for (size_t i = 1; i < walk->looks.count && covered; i++) {
        covered = !lacks(&futures, known[looks[i - 1].state],
                         future_after(&futures, looks[i].output, known[looks[i].state]));
        audit->audited += !known[looks[i - 1].state].unknown;
    }
    free(known);
    futures_free(&futures);
    return covered;
}

void audit_walk(StateAudit *audit, Space *reduced, RulesEngine *engine, Random *random) {
    size_t most = space_states(reduced) + audit->room;
    ArenaMark mark = arena_mark(&engine->rules->scratch);
    Walk walk = take_walk(reduced, engine, random);
    arena_rewind(&engine->rules->scratch, mark);
    explore_within(reduced, REDUCE_FULL, most);
    if (!budget_stopped(engine->engine.budget) && !walk_is_covered(audit, reduced, &walk)) {
        audit->wrong_future = true;
        if (audit->account)
            text_add(
                audit->account,
                "  an execution of the literal rules goes where the reduced search does not\n");
    }
    VEC_FREE(&walk.looks);
}
