/* Tarjan's algorithm, with a stack of its own. */
#include "support/components.h"

#define DONE UINT32_MAX

typedef struct {
    uint32_t node, edge, low;
} Visit;

typedef struct {
    const Digraph *graph;
    uint32_t *order; /* 0 before a node's visit, DONE once it has a component */
    uint32_t visited;
    VEC(Visit) visits;
    Ids open;
    Components result;
} Tarjan;

void digraph_free(Digraph *graph) {
    VEC_FREE(&graph->starts);
    VEC_FREE(&graph->targets);
}

static void enter(Tarjan *t, uint32_t node) {
    t->order[node] = ++t->visited;
    VEC_PUSH(&t->visits, (Visit){node, (uint32_t)digraph_first(t->graph, node), t->visited});
    VEC_PUSH(&t->open, node);
}

static void leave(Tarjan *t) {
    Visit visit = VEC_POP(&t->visits);
    if (visit.low < t->order[visit.node]) {
        VEC_LAST(&t->visits).low = MIN(VEC_LAST(&t->visits).low, visit.low);
        return;
    }
    uint32_t component = (uint32_t)components_count(&t->result);
    size_t first = t->open.count - 1;
    while (t->open.items[first] != visit.node)
        first--;
    digraph_add_node(&t->result.members);
    for (size_t i = first; i < t->open.count; i++) {
        t->order[t->open.items[i]] = DONE;
        t->result.of_node.items[t->open.items[i]] = component;
        digraph_add_edge(&t->result.members, t->open.items[i]);
    }
    t->open.count = first;
}

static void advance(Tarjan *t) {
    Visit *visit = &VEC_LAST(&t->visits);
    if (visit->edge == digraph_end(t->graph, visit->node)) {
        leave(t);
        return;
    }
    uint32_t target = t->graph->targets.items[visit->edge++];
    if (target >= digraph_nodes(t->graph))
        return;
    if (t->order[target] == 0)
        enter(t, target);
    else
        visit->low = MIN(visit->low, t->order[target]);
}

bool digraph_leads_on(const Digraph *graph) {
    for (size_t node = 0; node < digraph_nodes(graph); node++)
        for (size_t edge = digraph_first(graph, node); edge < digraph_end(graph, node); edge++)
            if (graph->targets.items[edge] <= node)
                return false;
    return true;
}

static Ids counting(size_t count, bool down) {
    Ids ids = {0};
    VEC_RESERVE(&ids, count);
    for (; ids.count < count; ids.count++)
        ids.items[ids.count] = (uint32_t)(down ? count - 1 - ids.count : ids.count);
    return ids;
}

Components find_components(const Digraph *graph) {
    size_t count = digraph_nodes(graph);
    if (digraph_leads_on(graph)) /* as it does in the search of most programs that have no loop */
        return (Components){counting(count, true), {counting(count, false), counting(count, true)}};
    Tarjan t = {.graph = graph,
                .order = NEW(uint32_t, count),
                .result.of_node = {NEW(uint32_t, count), count, count}};
    for (uint32_t node = 0; node < count; node++) {
        if (t.order[node] == 0)
            enter(&t, node);
        while (t.visits.count > 0)
            advance(&t);
    }
    free(t.order);
    VEC_FREE(&t.visits);
    VEC_FREE(&t.open);
    return t.result;
}

WordList component_members(const Components *components, uint32_t component) {
    size_t first = digraph_first(&components->members, component);
    return (WordList){components->members.targets.items + first,
                      digraph_end(&components->members, component) - first};
}

void components_free(Components *components) {
    VEC_FREE(&components->of_node);
    digraph_free(&components->members);
}

uint32_t digraph_source(const Digraph *graph, size_t edge) {
    size_t low = 0, high = digraph_nodes(graph);
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (digraph_first(graph, middle) <= edge)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}
