#include "explore/search/shortest_paths.h"

Reached reach_from(const Space *space, uint32_t start, const bool *barred) {
    const Digraph *graph = &space->graph;
    Reached reached = {0};
    ids_at(&reached.edge_to, space_states(space));
    VEC_PUSH(&reached.order, start);
    for (size_t i = 0; i < reached.order.count; i++) {
        uint32_t state = reached.order.items[i];
        for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
            uint32_t target = graph->targets.items[edge];
            if (target == start || reached.edge_to.items[target] != 0 ||
                (barred && barred[space->outputs.items[edge]]))
                continue;
            reached.edge_to.items[target] = (uint32_t)edge + 1;
            VEC_PUSH(&reached.order, target);
        }
    }
    return reached;
}

void reach_free(Reached *reached) {
    VEC_FREE(&reached->order);
    VEC_FREE(&reached->edge_to);
}

/* In a space without edges, this bit and a state stand for the edge from its parent. */
#define FROM_PARENT (1U << 31)

uint32_t edge_source(const Space *space, uint32_t edge) {
    if (space->edgeless)
        return edge & FROM_PARENT ? space->parents.items[edge - FROM_PARENT] - 1
                                  : space->sources.items[edge];
    size_t low = 0, high = digraph_nodes(&space->graph);
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (digraph_first(&space->graph, middle) <= edge)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}

void add_path(const Space *space, const Reached *reached, uint32_t state, Ids *edges) {
    Ids backwards = {0};
    for (; reached->edge_to.items[state] != 0; state = edge_source(space, VEC_LAST(&backwards)))
        VEC_PUSH(&backwards, reached->edge_to.items[state] - 1);
    while (backwards.count > 0)
        VEC_PUSH(edges, VEC_POP(&backwards));
    VEC_FREE(&backwards);
}

static Ids path_by_parents(const Space *space, uint32_t state) {
    Ids edges = {0};
    for (; state != 0; state = edge_source(space, VEC_LAST(&edges)))
        VEC_PUSH(&edges, FROM_PARENT | state);
    VEC_REVERSE(&edges);
    return edges;
}

Ids shortest_path(const Space *space, uint32_t state) {
    if (space->edgeless)
        return path_by_parents(space, state);
    Reached reached = reach_from(space, 0, NULL);
    Ids edges = {0};
    add_path(space, &reached, state, &edges);
    reach_free(&reached);
    return edges;
}

Marks path_marks(const Space *space, const Ids *edges) {
    Engine *engine = space->engine;
    const StateKey *keys = space->states.keys.items;
    Marks marks = {0};
    engine->outline(engine, NULL, (Successor){keys[0], space->first_output}, &marks);
    for (size_t i = 0; i < edges->count; i++) {
        uint32_t edge = edges->items[i];
        Successor wanted =
            space->edgeless && (edge & FROM_PARENT)
                ? (Successor){keys[edge - FROM_PARENT], ANY_OUTPUT}
                : (Successor){keys[space->graph.targets.items[edge]], space->outputs.items[edge]};
        engine->outline(engine, &keys[edge_source(space, edge)], wanted, &marks);
    }
    return marks;
}
