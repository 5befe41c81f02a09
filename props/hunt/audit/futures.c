#include "props/hunt/audit/futures.h"

enum { MOST_OUTCOMES = 2000 };

void futures_free(Futures *futures) { words_free(&futures->sets); }

/* Frees the list. */
static uint32_t set_of(Futures *futures, Ids *members) {
    ids_make_set(members);
    uint32_t set = words_intern(&futures->sets, members->items, members->count);
    VEC_FREE(members);
    return set;
}

static uint32_t set_with(Futures *futures, uint32_t set, WordList more) {
    if (more.count == 0)
        return set;
    WordList old = words_get(&futures->sets, set);
    Ids members = {0};
    ids_add(&members, old.items, old.count);
    ids_add(&members, more.items, more.count);
    return set_of(futures, &members);
}

static uint32_t set_union(Futures *futures, uint32_t a, uint32_t b) {
    return a == b || a == 0 ? b : set_with(futures, a, words_get(&futures->sets, b));
}

/* An outcome is a sum over its items in the low bits, and a polynomial over its text above them. */
enum { BAG_BITS = 20, BAG_MASK = (1 << BAG_BITS) - 1, TEXT_MODULUS = 4093, TEXT_BASE = 263 };

static uint32_t outcome_after(const Outputs *outputs, Item item, uint32_t outcome) {
    uint32_t bag = outcome & BAG_MASK, text = outcome >> BAG_BITS;
    Chars printed = item_kind(item) == ITEM_PRINTED ? item_text(outputs, item) : (Chars){0};
    for (size_t i = printed.length; i-- > 0;)
        text = (text * TEXT_BASE + (uint8_t)printed.bytes[i]) % TEXT_MODULUS;
    bag += printed.length > 0 ? 0 : key_low(hash_mix(0, item));
    return text << BAG_BITS | (bag & BAG_MASK);
}

static uint32_t items_with(Futures *futures, uint32_t set, Output output) {
    return set_with(futures, set, output_items(futures->outputs, output));
}

Future future_of_ending(Futures *futures, Status status) {
    return (Future){.outcomes = words_intern(&futures->sets, &(uint32_t){status}, 1)};
}

Future future_after(Futures *futures, Output output, Future next) {
    WordList items = output_items(futures->outputs, output);
    if (items.count == 0)
        return next;
    WordList before = words_get(&futures->sets, next.outcomes);
    Ids outcomes = {0};
    ids_add(&outcomes, before.items, before.count);
    for (size_t i = 0; i < outcomes.count; i++)
        for (size_t j = items.count; j-- > 0;)
            outcomes.items[i] = outcome_after(futures->outputs, items.items[j], outcomes.items[i]);
    next.outcomes = set_of(futures, &outcomes);
    next.items = items_with(futures, next.items, output);
    return next;
}

Future future_either(Futures *futures, Future a, Future b) {
    if (a.unknown || b.unknown)
        return (Future){.unknown = true};
    bool infinite = a.infinite || b.infinite;
    Future both = {infinite ? 0 : set_union(futures, a.outcomes, b.outcomes),
                   set_union(futures, a.items, b.items),
                   set_union(futures, a.fates, b.fates),
                   a.endless || b.endless,
                   infinite,
                   false};
    both.unknown = words_get(&futures->sets, both.outcomes).count > MOST_OUTCOMES;
    return both;
}

bool futures_differ(Future a, Future b) {
    return !a.unknown && !b.unknown &&
           (a.outcomes != b.outcomes || a.items != b.items || a.fates != b.fates ||
            a.endless != b.endless || a.infinite != b.infinite);
}

/* The edges within a component, and the futures of those that leave it. */
typedef struct {
    Future onward;
    uint32_t items;
    bool cyclic, can_leave;
} Loop;

static void add_edges(Futures *futures, const Space *space, const Components *components,
                      const Future *known, uint32_t state, Loop *loop) {
    const Digraph *graph = &space->graph;
    for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
        uint32_t target = graph->targets.items[edge];
        Output output = space->outputs.items[edge];
        if (target < digraph_nodes(graph) &&
            components->of_node.items[target] == components->of_node.items[state]) {
            loop->cyclic = true;
            loop->items = items_with(futures, loop->items, output);
        } else {
            loop->can_leave = true;
            loop->onward =
                future_either(futures, loop->onward, future_after(futures, output, known[target]));
        }
    }
}

static Future future_of_loop(Futures *futures, Loop loop) {
    Future own = {.items = loop.items, .endless = loop.cyclic};
    own.infinite = loop.items != 0 && loop.onward.outcomes != 0;
    if (!loop.can_leave)
        own.fates = words_intern(&futures->sets, &loop.items, 1);
    return future_either(futures, own, loop.onward);
}

Future *futures_of(Futures *futures, const Space *space) {
    Future *known = NEW(Future, space_states(space));
    for (size_t state = digraph_nodes(&space->graph); state < space_states(space); state++)
        known[state].unknown = true;
    Components components = find_components(&space->graph);
    for (uint32_t component = 0; component < components_count(&components); component++) {
        WordList members = component_members(&components, component);
        Loop loop = {0};
        for (size_t i = 0; i < members.count; i++)
            add_edges(futures, space, &components, known, members.items[i], &loop);
        Status status = space_status(space, members.items[0]);
        Future future = status == STATUS_RUNNING ? future_of_loop(futures, loop)
                                                 : future_of_ending(futures, status);
        for (size_t i = 0; i < members.count; i++)
            known[members.items[i]] = future;
    }
    components_free(&components);
    return known;
}
