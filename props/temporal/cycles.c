#include "props/temporal/cycles.h"

#include "props/temporal/tracks.h"

enum { LAPS = 3 };

typedef struct {
    const Product *product;
    Roster *roster;
    Fairness fairness;
    VEC(Ids) waiting; /* sets of nodes, which may fall apart */
    Ids places;
    Cycle cycle;
    uint32_t entry;
} Hunt;

#define FOR_MOVES_WITHIN(move, h, piece, node)                                                     \
    for (uint32_t move = (uint32_t)digraph_first(&(h)->product->graph, node);                      \
         move < digraph_end(&(h)->product->graph, node); (move)++)                                 \
        if (piece_has(piece, (h)->product->graph.targets.items[move]))

static void set_places(const Piece *piece, bool entered) {
    for (uint32_t i = 0; i < piece->nodes.count; i++)
        *ids_at(piece->places, piece->nodes.items[i]) = entered ? i + 1 : 0;
}

/* What every move within the piece puts off: all, if it has none. */
static Obligations always_postponed(const Hunt *h, const Piece *piece) {
    Obligations postponed = UINT64_MAX;
    for (size_t i = 0; i < piece->nodes.count; i++)
        FOR_MOVES_WITHIN(move, h, piece, piece->nodes.items[i])
    postponed &= h->product->moves.items[move].choice->postponed;
    return postponed;
}

/* ---- Making the cycle ---- */

/* Adds a shortest way that ends with a move which meets one of `owed`; or with none, at the entry.
 */
static uint32_t walk_on(Hunt *h, const Piece *piece, uint32_t start, Obligations owed) {
    const Product *p = h->product;
    Ids queue = {0}, arrivals = {0}, backwards = {0};
    VEC_PUSH(&queue, start);
    for (size_t i = 0; backwards.count == 0; i++) {
        FOR_MOVES_WITHIN(move, h, piece, queue.items[i]) {
            uint32_t target = p->graph.targets.items[move],
                     *arrival = ids_at(&arrivals, h->places.items[target]);
            if (backwards.count == 0 &&
                (owed ? (owed & ~p->moves.items[move].choice->postponed) != 0 : target == h->entry))
                VEC_PUSH(&backwards, move);
            if (*arrival == 0 && target != start) {
                *arrival = move + 1;
                VEC_PUSH(&queue, target);
            }
        }
    }
    for (uint32_t node; (node = move_source(p, VEC_LAST(&backwards))) != start;)
        VEC_PUSH(&backwards, arrivals.items[h->places.items[node]] - 1);
    VEC_REVERSE(&backwards);
    ids_add(&h->cycle.moves, backwards.items, backwards.count);
    VEC_FREE(&queue);
    VEC_FREE(&arrivals);
    VEC_FREE(&backwards);
    return p->graph.targets.items[VEC_LAST(&h->cycle.moves)];
}

static Obligations still_owed(const Hunt *h) {
    Obligations owed = UINT64_MAX;
    for (size_t i = 0; i < h->cycle.moves.count; i++)
        owed &= h->product->moves.items[h->cycle.moves.items[i]].choice->postponed;
    return owed;
}

/* `tracks` is NULL if fairness asks nothing. */
static void make_cycle(Hunt *h, const Piece *piece, const Tracks *tracks) {
    h->entry = piece->nodes.items[0];
    uint32_t node = tracks ? give_every_turn(tracks, h->entry, &h->cycle) : h->entry;
    for (Obligations owed; (owed = still_owed(h)) != 0;)
        node = walk_on(h, piece, node, owed);
    if (node != h->entry)
        walk_on(h, piece, node, 0);
}

/* ---- Finding where there is one ---- */

/* Under weak fairness, a step that waits at one node for ever waits at all. Under strong fairness,
 * a cycle may keep away from where it is enabled. */
static void try_fairly(Hunt *h, const Piece *piece) {
    Tracks tracks = tracks_new(h->product, h->roster, piece, h->fairness);
    Ids fair = {0};
    bool stopped = budget_stopped(h->product->space->engine->budget);
    for (size_t i = 0; i < piece->nodes.count && !stopped; i++)
        if (!node_is_unfair(&tracks, piece->nodes.items[i]))
            VEC_PUSH(&fair, piece->nodes.items[i]);
    if (fair.count == piece->nodes.count)
        make_cycle(h, piece, &tracks);
    if (fair.count < piece->nodes.count && h->fairness == FAIRNESS_STRONG)
        VEC_PUSH(&h->waiting, fair);
    else
        VEC_FREE(&fair);
    tracks_free(&tracks);
}

/* An execution that has ended is fair. */
static void try_piece(Hunt *h, Piece *piece) {
    const Product *p = h->product;
    set_places(piece, true);
    if (always_postponed(h, piece) == 0) {
        bool has_ended =
            p->moves.items[digraph_first(&p->graph, piece->nodes.items[0])].edge == STAYS;
        if (h->fairness == FAIRNESS_NONE || has_ended)
            make_cycle(h, piece, NULL);
        else
            try_fairly(h, piece);
    }
    set_places(piece, false);
}

static Digraph graph_within(Hunt *h, Piece *set) {
    Digraph graph = {0};
    set_places(set, true);
    for (size_t i = 0; i < set->nodes.count; i++) {
        digraph_add_node(&graph);
        FOR_MOVES_WITHIN(move, h, set, set->nodes.items[i])
        digraph_add_edge(&graph, h->places.items[h->product->graph.targets.items[move]] - 1);
    }
    set_places(set, false);
    return graph;
}

/* The components are tried in the order of their first nodes, so the nearest comes first. */
static void try_set(Hunt *h, Piece *set) {
    Digraph graph = graph_within(h, set);
    Components components = find_components(&graph);
    bool *tried = NEW(bool, components_count(&components));
    Piece piece = {.places = &h->places};
    for (size_t i = 0; i < set->nodes.count && h->cycle.moves.count == 0; i++) {
        uint32_t component = components.of_node.items[i];
        WordList members =
            tried[component] ? (WordList){0} : component_members(&components, component);
        tried[component] = true;
        piece.nodes.count = 0;
        for (size_t j = 0; j < members.count; j++)
            VEC_PUSH(&piece.nodes, set->nodes.items[members.items[j]]);
        ids_sort(&piece.nodes);
        if (piece.nodes.count > 0)
            try_piece(h, &piece);
    }
    free(tried);
    VEC_FREE(&piece.nodes);
    components_free(&components);
    digraph_free(&graph);
}

Acceptance find_accepted(const Product *product, Roster *roster, Fairness fairness, Course *out) {
    Hunt h = {product, roster, fairness, .entry = product->doomed};
    VEC_PUSH(&h.waiting, (Ids){0});
    for (uint32_t node = 0; product->doomed == NO_NODE && node < digraph_nodes(&product->graph);
         node++)
        VEC_PUSH(&h.waiting.items[0], node);
    while (h.waiting.count > 0) {
        Piece set = {VEC_POP(&h.waiting), &h.places};
        if (h.cycle.moves.count == 0 && set.nodes.count > 0)
            try_set(&h, &set);
        VEC_FREE(&set.nodes);
    }
    Acceptance acceptance = h.entry == NO_NODE         ? ACCEPTS_NOTHING
                            : h.cycle.moves.count == 0 ? ACCEPTS_PREFIX
                            : product->moves.items[h.cycle.moves.items[0]].edge == STAYS
                                ? ACCEPTS_ENDING
                                : ACCEPTS_LOOP;
    *out =
        acceptance != ACCEPTS_NOTHING ? course_of(product, h.entry, &h.cycle, LAPS) : (Course){0};
    VEC_FREE(&h.waiting);
    VEC_FREE(&h.places);
    VEC_FREE(&h.cycle.moves);
    VEC_FREE(&h.cycle.ordinals);
    return acceptance;
}
