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
    return digraph_source(&space->graph, edge);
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

/* They are the next in the order. */
static void add_publications(const Outputs *outputs, Output output, const uint32_t **order,
                             Marks *marks) {
    WordList items = *order ? output_items(outputs, output) : (WordList){0};
    for (size_t i = 0; i < items.count; i++)
        if (item_kind(items.items[i]) == ITEM_PUBLISHED)
            VEC_PUSH(&marks->required, mark_of_publication(item_text(outputs, *(*order)++)));
}

void course_free(Course *course) {
    VEC_FREE(&course->edges);
    VEC_FREE(&course->ordinals);
    VEC_FREE(&course->publications);
}

/* Steps of several threads may lead to one state, and fairness cares whose it was. */
static void outline_passage(Engine *engine, StateKey from, Successor to, uint32_t ordinal,
                            Marks *marks) {
    Turns turns = {.sought = {to.state, to.output, ordinal, marks}};
    engine->turns(engine, from, true, &turns);
    turns_free(&turns);
}

Marks course_marks(const Space *space, const Course *course) {
    const Ids *edges = &course->edges,
              *publications = course->in_order ? &course->publications : NULL;
    Engine *engine = space->engine;
    const StateKey *keys = space->states.keys.items;
    const uint32_t *order = publications ? publications->items : NULL;
    Marks marks = {.has_publications = publications != NULL};
    engine->outline(engine, NULL, (Successor){keys[0], space->first_output}, &marks);
    add_publications(&engine->outputs, space->first_output, &order, &marks);
    for (size_t i = 0; i < edges->count; i++) {
        uint32_t edge = edges->items[i];
        Successor wanted =
            space->edgeless && (edge & FROM_PARENT)
                ? (Successor){keys[edge - FROM_PARENT], ANY_OUTPUT}
                : (Successor){keys[space->graph.targets.items[edge]], space->outputs.items[edge]};
        const StateKey *from = &keys[edge_source(space, edge)];
        if (i < course->ordinals.count && course->ordinals.items[i] != 0)
            outline_passage(engine, *from, wanted, course->ordinals.items[i] - 1, &marks);
        else
            engine->outline(engine, from, wanted, &marks);
        add_publications(&engine->outputs, wanted.output, &order, &marks);
    }
    return marks;
}

Marks path_marks(const Space *space, const Ids *edges) {
    return course_marks(space, &(Course){.edges = *edges});
}
