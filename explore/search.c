#include "explore/search.h"

#include "explore/batch.h"

enum { WORTH_SKIPPING = 4096 };

void space_start(Space *space, Engine *engine) {
    Successors first = {0};
    engine->expand(engine, NULL, &first);
    *space = (Space){.engine = engine, .first_output = first.items[0].output};
    keys_intern(&space->states, first.items[0].state);
    VEC_FREE(&first);
}

uint32_t space_add_state(Space *space, StateKey key) { return keys_intern(&space->states, key); }

bool space_advance(Space *space) { return expand_batch(space, 1); }

static bool space_exhausted(const Space *space) {
    return !space->overflowed && space->expanded == space_states(space);
}

static void consider_skipping(Space *space) {
    if (!space->may_skip_edges || space->skips_edges || space->endings.count > 0 ||
        (space->expanded < WORTH_SKIPPING && !space->engine->audited) ||
        digraph_leads_on(&space->graph))
        return;
    Shape shape = space_shape(space);
    space->skips_edges = shape.endless;
    space->news = false;
    shape_free(&shape);
}

static void stop_skipping(Space *space) {
    space->skips_edges = space->may_skip_edges = false;
    space->expanded = digraph_nodes(&space->graph);
    space->transitions = space->graph.targets.count;
}

bool space_double(Space *space) {
    consider_skipping(space);
    for (size_t target = 2 * space->expanded + 1; space->expanded < target;) {
        if (!expand_batch(space, target - space->expanded))
            return false;
        if (space->skips_edges && space->news)
            stop_skipping(space);
    }
    return !space_exhausted(space);
}

static void explore_all(Space *space, Engine *engine, bool may_skip_edges) {
    space_start(space, engine);
    space->may_skip_edges = may_skip_edges;
    while (space_double(space)) {
    }
}

void space_explore(Space *space, Engine *engine) { explore_all(space, engine, false); }

void space_explore_outcomes(Space *space, Engine *engine) { explore_all(space, engine, true); }

void space_free(Space *space) {
    keys_free(&space->states);
    digraph_free(&space->graph);
    VEC_FREE(&space->outputs);
    VEC_FREE(&space->endings);
    VEC_FREE(&space->shown);
    batch_free(space->batch);
}

StopReason space_incomplete(const Space *space) {
    if (!space_exhausted(space))
        return budget_stopped(space->engine->budget) ? budget_stopped(space->engine->budget)
                                                     : STOP_EARLY;
    return space->engine->doubt;
}

Status space_status(const Space *space, uint32_t state) {
    size_t low = 0, high = space->endings.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (space->endings.items[middle].state == state)
            return space->endings.items[middle].status;
        if (space->endings.items[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    return STATUS_RUNNING;
}

Shape space_shape(const Space *space) {
    const Digraph *graph = &space->graph;
    Shape shape = {.components = find_components(graph)};
    size_t count = components_count(&shape.components);
    shape.cyclic = NEW(bool, count);
    shape.can_finish = NEW(bool, count);
    for (size_t i = 0; i < space->endings.count; i++)
        shape.can_finish[shape.components.of_node.items[space->endings.items[i].state]] = true;
    for (size_t i = 0; i < digraph_nodes(graph); i++) { /* the members, later components last */
        uint32_t state = shape.components.members.targets.items[i],
                 component = shape.components.of_node.items[state];
        for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
            uint32_t target = graph->targets.items[edge];
            if (state_can_finish(&shape, target))
                shape.can_finish[component] = true;
            if (target < digraph_nodes(graph) && same_component(&shape, state, target))
                shape.cyclic[component] = shape.endless = true;
        }
    }
    return shape;
}

void shape_free(Shape *shape) {
    components_free(&shape->components);
    free(shape->cyclic);
    free(shape->can_finish);
}
