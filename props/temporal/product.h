/* A space and an automaton, run side by side. A Product borrows the space and the observer, and
 * owns the rest. */
#pragma once

#include "explore/search/shortest_paths.h"
#include "props/temporal/automaton.h"

/* In place of an edge of the space, for an execution that has ended and stays where it is. */
#define STAYS UINT32_MAX
#define NO_NODE UINT32_MAX

typedef struct {
    uint32_t edge;
    const Choice *choice;
} Stride;

/* Nodes are numbered breadth first. */
typedef struct {
    const Space *space;
    Observer *observer;
    Automaton automaton; /* with no formula, it accepts every execution that never ends */
    Keys obligations, nodes;
    Digraph graph;
    VEC(Stride) moves; /* by edge */
    Ids arrivals;      /* by node: the first edge to it, or NO_NODE for one of the first */
    VEC(const Choice *) openings; /* for those: how the automaton read the way to the first state */
    uint32_t doomed;              /* a node after which all is accepted, or NO_NODE */
} Product;

/* Of as much of the space as has been expanded. It stops at a doomed node. */
Product product_new(const Space *space, Observer *observer, const Formula *formula, Aim aim);
void product_free(Product *product);

static inline uint32_t node_state(const Product *product, uint32_t node) {
    return key_high(product->nodes.keys.items[node]);
}
uint32_t move_source(const Product *product, uint32_t move);

typedef struct {
    Ids moves;
    Ids ordinals; /* as in a Course */
} Cycle;

/* To the node, and then `laps` times round the cycle. */
Course course_of(const Product *product, uint32_t node, const Cycle *cycle, size_t laps);
