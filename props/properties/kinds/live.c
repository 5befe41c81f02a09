/* live */
#include "explore/search/shortest_paths.h"
#include "props/properties/showing.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

/* One that can be reached from the state, in a component that nothing leaves. */
static uint32_t last_resort(const Space *space, const Components *components, uint32_t state) {
    Reached reached = reach_from(space, state, NULL);
    for (size_t i = 0; i < reached.order.count; i++)
        if (components->of_node.items[reached.order.items[i]] < components->of_node.items[state])
            state = reached.order.items[i];
    reach_free(&reached);
    return state;
}

/* A state that is not expanded may still lead anywhere. */
static Judgment judge(Survey *survey, const Property *property) {
    bool *showing = outputs_showing(survey, property);
    const Space *space = survey->space;
    const Digraph *graph = &space->graph;
    const Components *components = &shape_of(survey)->components;
    size_t known = digraph_nodes(graph) - space->overflowed;
    bool *hopeful = NEW(bool, components_count(components));
    for (size_t i = 0; i < digraph_nodes(graph); i++) {
        uint32_t state = components->members.targets.items[i];
        bool *hope = &hopeful[components->of_node.items[state]];
        *hope = *hope || state >= known || space->engine->doubt;
        for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
            uint32_t target = graph->targets.items[edge];
            *hope = *hope || showing[space->outputs.items[edge]] || target >= known ||
                    hopeful[components->of_node.items[target]];
        }
    }
    uint32_t state = 0;
    while (state < known && hopeful[components->of_node.items[state]])
        state++;
    /* A body that is stored halfway has futures that the search leaves to other states. */
    if (state < known && space->engine->premise == PREMISE_CLOSED)
        state = last_resort(space, components, state);
    free(hopeful);
    free(showing);
    return state < known ? unless_opaque(survey, property,
                                         shown(VERDICT_VIOLATED, shortest_path(space, state),
                                               "after this execution it can never be published"))
                         : if_complete(survey->complete, VERDICT_HOLDS, "");
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    return from_the_end(exhibits, &(Property){.type = &never_property, .value = property->value},
                        VERDICT_HOLDS);
}

const PropertyType live_property = {"live", OPERAND_VALUE, .judge = judge, .weigh = weigh,
                                    .edges = NEEDS_EVERY_EDGE};
