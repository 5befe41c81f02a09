#include "props/temporal/tracks.h"

#include <stdlib.h>

/* A track is a node and a name. Of several pending steps with that name, any may be meant. */
typedef struct {
    uint32_t from, earlier; /* the latter: another link to the same track, plus one */
    Hop hop;
} Link;

typedef struct {
    Tracks *tracks;
    VEC(Link) links;
    Ids last_link; /* by track, plus one */
    Ids settled;
} Laying;

static const Rota *rota_of(const Tracks *t, uint32_t node) {
    return rota_at(t->roster, node_state(t->product, node));
}

/* NO_NODE if no step there has the name. */
static uint32_t track_of(const Tracks *t, uint32_t node, uint64_t name) {
    const Rota *rota = rota_of(t, node);
    size_t turn = rota_find(rota, name);
    return turn < rota->count ? t->firsts.items[t->piece->places->items[node] - 1] + (uint32_t)turn
                              : NO_NODE;
}

static void settle_track(Laying *l, uint32_t track, Hop hop) {
    if (l->tracks->hops.items[track].move != NO_WAY)
        return;
    l->tracks->hops.items[track] = hop;
    VEC_PUSH(&l->settled, track);
}

static void lay_way(Laying *l, uint32_t node, uint32_t move, uint32_t way) {
    const Tracks *t = l->tracks;
    const Rota *rota = rota_of(t, node);
    for (uint32_t turn = 0; turn < rota->count; turn++) {
        uint32_t from = track_of(t, node, rota->turns[turn].name),
                 to = track_of(t, t->product->graph.targets.items[move],
                               rota->ways[way].names[turn]);
        if (to == NO_NODE) {
            settle_track(l, from, (Hop){move, way, turn});
        } else if (t->hops.items[from].move == NO_WAY) {
            VEC_PUSH(&l->links, (Link){from, l->last_link.items[to], {move, way, turn}});
            l->last_link.items[to] = (uint32_t)l->links.count;
        }
    }
}

static void lay_from(Laying *l, uint32_t node) {
    const Tracks *t = l->tracks;
    const Digraph *graph = &t->product->graph;
    const Rota *rota = rota_of(t, node);
    for (size_t i = 0; i < rota->count && t->fairness == FAIRNESS_WEAK; i++)
        if (!rota->turns[i].enabled)
            settle_track(l, track_of(t, node, rota->turns[i].name), (Hop){.move = NEEDS_NONE});
    for (uint32_t move = (uint32_t)digraph_first(graph, node); move < digraph_end(graph, node);
         move++)
        for (uint32_t way = 0;
             way < rota->way_count && piece_has(t->piece, graph->targets.items[move]); way++)
            if (rota->ways[way].edge == t->product->moves.items[move].edge)
                lay_way(l, node, move, way);
}

Tracks tracks_new(const Product *product, Roster *roster, const Piece *piece, Fairness fairness) {
    Tracks t = {product, roster, piece, .fairness = fairness};
    const Budget *budget = product->space->engine->budget;
    for (size_t i = 0; i < piece->nodes.count && !budget_stopped(budget); i++) {
        VEC_PUSH(&t.firsts, (uint32_t)t.hops.count);
        for (size_t turn = rota_of(&t, piece->nodes.items[i])->count; turn > 0; turn--)
            VEC_PUSH(&t.hops, (Hop){.move = NO_WAY});
    }
    Laying l = {.tracks = &t};
    ids_at(&l.last_link, t.hops.count);
    for (size_t i = 0; i < piece->nodes.count && !budget_stopped(budget); i++)
        lay_from(&l, piece->nodes.items[i]);
    for (size_t i = 0; i < l.settled.count; i++)
        for (uint32_t link = l.last_link.items[l.settled.items[i]]; link != 0;
             link = l.links.items[link - 1].earlier)
            settle_track(&l, l.links.items[link - 1].from, l.links.items[link - 1].hop);
    VEC_FREE(&l.links);
    VEC_FREE(&l.last_link);
    VEC_FREE(&l.settled);
    return t;
}

void tracks_free(Tracks *t) {
    VEC_FREE(&t->firsts);
    VEC_FREE(&t->hops);
}

static Hop hop_of(const Tracks *t, uint32_t node, uint64_t name) {
    uint32_t track = track_of(t, node, name);
    return track == NO_NODE ? (Hop){.move = NEEDS_NONE} : t->hops.items[track];
}

bool node_is_unfair(const Tracks *t, uint32_t node) {
    const Rota *rota = rota_of(t, node);
    for (size_t i = 0; i < rota->count; i++)
        if (rota->turns[i].enabled && hop_of(t, node, rota->turns[i].name).move == NO_WAY)
            return true;
    return false;
}

typedef VEC(uint64_t) TurnNames;

/* The last is the one that is steered. The others take the places that are left. */
static void take_hop(const Rota *rota, Hop hop, TurnNames *owed) {
    bool *taken = NEW(bool, rota->count + 1);
    for (size_t i = owed->count; i-- > 0;) {
        size_t turn = i + 1 == owed->count ? hop.turn : rota_find(rota, owed->items[i]);
        while (turn < rota->count && taken[turn])
            turn++;
        bool is_there = turn < rota->count && rota->turns[turn].name == owed->items[i];
        taken[turn] = taken[turn] || is_there;
        owed->items[i] = is_there ? rota->ways[hop.way].names[turn] : TURN_OVER;
    }
    free(taken);
}

/* Among the ways along its edge, from 1. */
static uint32_t ordinal_of(const Rota *rota, uint32_t way) {
    uint32_t first = way;
    while (first > 0 && rota->ways[first - 1].edge == rota->ways[way].edge)
        first--;
    return way - first + 1;
}

uint32_t give_every_turn(const Tracks *t, uint32_t node, Cycle *cycle) {
    TurnNames owed = {0};
    for (size_t i = 0; i < rota_of(t, node)->count; i++)
        VEC_PUSH(&owed, rota_of(t, node)->turns[i].name);
    for (;;) {
        size_t kept = 0;
        for (size_t i = 0; i < owed.count; i++)
            if (hop_of(t, node, owed.items[i]).move < NEEDS_NONE)
                owed.items[kept++] = owed.items[i];
        if ((owed.count = kept) == 0)
            break;
        Hop hop = hop_of(t, node, VEC_LAST(&owed));
        take_hop(rota_of(t, node), hop, &owed);
        VEC_PUSH(&cycle->moves, hop.move);
        VEC_PUSH(&cycle->ordinals, ordinal_of(rota_of(t, node), hop.way));
        node = t->product->graph.targets.items[hop.move];
    }
    VEC_FREE(&owed);
    return node;
}
