#include "explore/search/search.h"

#include "explore/search/batch.h"

enum { WORTH_SKIPPING = 4096 };

void space_start(Space *space, Engine *engine) {
    Successors first = {0};
    engine->expand(engine, NULL, &first);
    while (engine->withdrawn) {
        first.count = 0;
        engine = engine->replace(engine);
        engine->expand(engine, NULL, &first);
    }
    *space = (Space){.engine = engine, .first_output = first.items[0].output, .can_restart = true};
    keys_intern(&space->states, first.items[0].state);
    VEC_FREE(&first);
}

/* Returns whether it did. */
static bool restart_if_withdrawn(Space *space) {
    if (!space->engine->withdrawn || !space->can_restart || budget_stopped(space->engine->budget))
        return false;
    bool may_skip_edges = space->may_skip_edges, edgeless = space->edgeless;
    size_t restarts = space->restarts;
    space_free(space);
    space_start(space, space->engine->replace(space->engine));
    space->may_skip_edges = may_skip_edges;
    space->edgeless = edgeless;
    space->restarts = restarts + 1;
    return true;
}

bool space_advance(Space *space) { return expand_batch(space, 1) || restart_if_withdrawn(space); }

static void consider_skipping(Space *space) {
    if (!space->may_skip_edges || space->edgeless || space->skips_edges ||
        space->endings.count > 0 || (space->expanded < WORTH_SKIPPING && !space->engine->audited) ||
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
            return restart_if_withdrawn(space);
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
    VEC_FREE(&space->leads);
    VEC_FREE(&space->parents);
    VEC_FREE(&space->sources);
    VEC_FREE(&space->endings);
    VEC_FREE(&space->shown);
    batch_free(space->batch);
}
