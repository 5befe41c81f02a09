/* The graph of states that a search has found so far. A Space borrows its engine and owns the
 * graph. */
#pragma once

#include "explore/engine.h"
#include "support/components.h"

typedef struct {
    uint32_t state;
    Status status;
} Ending;

typedef struct Batch Batch;
/* States are numbered in the order found, from 0, and expanded in that order. The graph has a node
 * for each that has been, unless edges are being skipped. */
typedef struct {
    Engine *engine;
    Keys states;
    Digraph graph;
    Ids outputs;         /* by edge */
    Ids leads;           /* by state that was expanded in part: a later one that it leads to */
    Output first_output; /* on the way to state 0 */
    VEC(Ending) endings; /* in order of state */
    size_t expanded, transitions, layers;
    Batch *batch;

    /* Once a large space is known to be endless, its edges say nothing more until a state ends or
     * an edge has new output. If the caller allows, they are skipped until then, and found again
     * after. */
    bool may_skip_edges, skips_edges, news;
    /* Where no question needs a cycle, the graph has no nodes, and only the first edge with each
     * output. The way to a state is then through its parent. */
    bool edgeless;
    Ids parents, sources; /* by state, plus one; and by edge */
    Ids shown;            /* by output: whether an edge of the graph has it */
    size_t restarts;
    bool can_restart; /* it holds only what its first state leads to */
    bool overflowed;  /* some edge was dropped for want of room for its target */
} Space;

/* A further state to start from, and its number. A Space that is zeroed but for its engine may be
 * given its first in this way. */
uint32_t space_add_state(Space *space, StateKey key);
static inline size_t space_states(const Space *space) { return space->states.keys.count; }

/* How many states' expansions it has taken in. */
static inline size_t space_recorded(const Space *space) {
    return space->edgeless ? space->expanded : digraph_nodes(&space->graph);
}
static inline size_t space_transitions(const Space *space) { return space->transitions; }

/* STOP_NONE if the space holds every reachable state. */
StopReason space_incomplete(const Space *space);
Status space_status(const Space *space, uint32_t state);
static inline bool space_exhausted(const Space *space) {
    return !space->overflowed && space->expanded == space_states(space);
}
