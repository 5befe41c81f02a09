/* terminates */
#include "explore/search/shortest_paths.h"
#include "props/properties/survey.h"
#include "props/properties/table.h"

static Ids shortest_cycle(const Space *space, uint32_t state) {
    const Digraph *graph = &space->graph;
    Reached reached = reach_from(space, state, NULL);
    Ids cycle = {0};
    for (size_t i = 0; cycle.count == 0; i++) {
        uint32_t last = reached.order.items[i];
        for (size_t edge = digraph_first(graph, last);
             edge < digraph_end(graph, last) && cycle.count == 0; edge++) {
            if (graph->targets.items[edge] == state) {
                add_path(space, &reached, last, &cycle);
                VEC_PUSH(&cycle, (uint32_t)edge);
            }
        }
    }
    reach_free(&reached);
    return cycle;
}

/* The path goes round more than once, since the rules may tell apart what the engine did not. */
static Judgment judge(Survey *survey, const Property *property) {
    (void)property;
    enum { LAPS = 3 };
    const Shape *shape = shape_of(survey);
    if (!shape->endless)
        return if_complete(survey->complete, VERDICT_HOLDS, "");
    uint32_t state = 0;
    while (!shape->cyclic[shape->components.of_node.items[state]])
        state++;
    Ids path = shortest_path(survey->space, state), cycle = shortest_cycle(survey->space, state);
    for (size_t i = 0; i < LAPS * cycle.count; i++)
        VEC_PUSH(&path, cycle.items[i % cycle.count]);
    VEC_FREE(&cycle);
    return shown(VERDICT_VIOLATED, path, "an execution never ends");
}

static bool loops_back(Execution *execution) {
    size_t loop = execution->loop, count = execution->steps.count;
    bool closed = execution_close_loop(execution) && execution->loop == loop &&
                  execution->steps.count == count;
    execution->loop = loop;
    execution->steps.count = count;
    return closed;
}

static Evidence weigh(const Property *property, const Exhibits *exhibits) {
    Execution *execution = exhibits->executions[0];
    return execution->loop != NO_LOOP ? evidence_if(loops_back(execution))
                                      : from_the_end(exhibits, property, VERDICT_VIOLATED);
}

const PropertyType terminates_property = {"terminates", .judge = judge, .weigh = weigh,
                                          .shown_by_loop = true};
