#include "props/hunt/audit/histories.h"

#include "explore/reduce/races.h"
#include "explore/rules/events.h"
#include "explore/rules/history_engine.h"
#include "explore/search/search.h"
#include "props/hunt/audit/graph_prints.h"

enum { WALKS = 4, LONGEST_WALK = 400, MOST_EVENTS = 160 };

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
                 keys_contain(graphs, graph_print(rules, at.environment, PRINT_VERSIONS, NULL));
    VEC_FREE(&steps);
    arena_rewind(&rules->scratch, mark);
    return found;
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
        Keys graphs = finished_graphs(engine, &space, PRINT_VERSIONS, NULL);
        for (size_t i = 0; i < WALKS && found; i++)
            found = walk_is_found(engine->rules, &graphs, random);
        keys_free(&graphs);
    }
    space_free(&space);
    engine_free(&engine->engine);
    program_leave_budget(program);
    return found;
}
