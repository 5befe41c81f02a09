#include "explore/coverage.h"

#include "explore/machine/engine.h"
#include "explore/search/search.h"

enum { MOST_STATES = 50000 };

static bool has_started(const Dag *dag, Edges edges) {
    return edges.count > 0 && dag->reached[edges.items[0]->id];
}

Coverage coverage_of(const Space *space) {
    Coverage coverage = {.is_known = space->engine->kind == ENGINE_MACHINE};
    if (!coverage.is_known)
        return coverage;
    const Dag *dag = machine_engine_dag(space->engine);
    for (size_t i = 0; i < dag->vertices.count; i++) {
        const Vertex *v = dag->vertices.items[i];
        if (v->instruction == DO_ASSIGN ? dag->reached[i]
                                        : v->instruction != DO_WHERE && has_started(dag, v->right))
            keys_intern(&coverage.started, v->origin->id);
    }
    for (size_t i = 0; i < dag->program->functions.count; i++)
        if (has_started(dag, dag->bodies[i]))
            keys_intern(&coverage.called, dag->program->functions.items[i]->origin->id);
    return coverage;
}

Coverage search_coverage(Program *program, RuleOptions options) {
    Budget budget = {.max_states = MOST_STATES};
    program_enter_budget(program, &budget);
    Space space;
    space_start(&space,
                machine_engine_new(program, &(SearchOptions){options, .engine = ENGINE_MACHINE}));
    space.edgeless = true;
    while (space_advance(&space)) {
    }
    Coverage coverage = space_incomplete(&space) ? (Coverage){0} : coverage_of(&space);
    space_free(&space);
    engine_free(space.engine);
    program_leave_budget(program);
    return coverage;
}

void coverage_free(Coverage *coverage) {
    keys_free(&coverage->started);
    keys_free(&coverage->called);
}
