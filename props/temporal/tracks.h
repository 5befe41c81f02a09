/* Within a strongly connected part of a product: for each pending step at each node, a shortest way
 * to its being taken. This is the method of Emerson and Sistla (1997) for a graph in which equal
 * threads change places. Tracks borrow the product, the roster and the part, and own the rest. */
#pragma once

#include "explore/executions/loops.h"
#include "props/temporal/product.h"
#include "props/temporal/roster.h"

/* Some nodes of a product, in order. */
typedef struct {
    Ids nodes;
    Ids *places; /* by node: its place here plus one, while the part is being looked at */
} Piece;

static inline bool piece_has(const Piece *piece, uint32_t node) {
    return node < piece->places->count && piece->places->items[node] != 0;
}

/* A move that takes one pending step a stage nearer. */
typedef struct {
    uint32_t move; /* or one of the two below */
    uint32_t way, turn;
} Hop;

#define NO_WAY UINT32_MAX
#define NEEDS_NONE (UINT32_MAX - 1)

typedef struct {
    const Product *product;
    Roster *roster;
    const Piece *piece;
    Fairness fairness;
    Ids firsts;    /* by place in the piece: its first track */
    VEC(Hop) hops; /* by track */
} Tracks;

Tracks tracks_new(const Product *product, Roster *roster, const Piece *piece, Fairness fairness);
void tracks_free(Tracks *tracks);
/* Whether some step is enabled at the node, and can be put off for ever. */
bool node_is_unfair(const Tracks *tracks, uint32_t node);
/* Adds moves from the node until each step that waits there has had its due. Returns where they
 * end.
 */
uint32_t give_every_turn(const Tracks *tracks, uint32_t node, Cycle *cycle);
