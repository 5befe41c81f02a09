#include "explore/search/shape.h"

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
