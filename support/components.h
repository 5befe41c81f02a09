/* Directed graphs and their strongly connected components. The caller frees both. */
#pragma once

#include "support/intern.h"

/* Nodes are numbered from 0, and added in that order, each followed by its edges. An edge may lead
 * to a node that is never added: it is then ignored. A zeroed Digraph is empty. */
typedef struct {
    Ids starts, targets;
} Digraph;

static inline void digraph_add_node(Digraph *graph) {
    VEC_PUSH(&graph->starts, (uint32_t)graph->targets.count);
}
static inline void digraph_add_edge(Digraph *graph, uint32_t target) {
    VEC_PUSH(&graph->targets, target);
}
static inline size_t digraph_nodes(const Digraph *graph) { return graph->starts.count; }

/* A node's edges are the indexes of `targets` from the first of these up to the second. */
static inline size_t digraph_first(const Digraph *graph, size_t node) {
    return node < graph->starts.count ? graph->starts.items[node] : graph->targets.count;
}
static inline size_t digraph_end(const Digraph *graph, size_t node) {
    return digraph_first(graph, node + 1);
}

uint32_t digraph_source(const Digraph *graph, size_t edge);
/* Whether every edge leads to a later node, so that there is no cycle. */
bool digraph_leads_on(const Digraph *graph);
void digraph_free(Digraph *graph);

/* Numbered so that no edge leads to a later component. */
typedef struct {
    Ids of_node;
    Digraph members;
} Components;

Components find_components(const Digraph *graph);
static inline size_t components_count(const Components *components) {
    return digraph_nodes(&components->members);
}
WordList component_members(const Components *components, uint32_t component);
void components_free(Components *components);
