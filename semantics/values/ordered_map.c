#include "semantics/values/ordered_map.h"

#include "semantics/values/compare.h"
#include "semantics/values/number.h"

/* A node is (entries, the keys below, the keys above, the size). Its entries are a tuple of keys
 * and values in turn, whose keys all tie. */
enum { ENTRIES, BELOW, ABOVE, SIZE };

static bool is_empty(Value node) { return same(node, NIL); }
static Value key_of(Value node) { return value_item(value_item(node, ENTRIES), 0); }
static size_t size_of(Value node) {
    return is_empty(node) ? 0 : (size_t)small_of(value_item(node, SIZE));
}
static size_t side_of(int order) { return order < 0 ? BELOW : ABOVE; }

static uint64_t stable_hash(Value key) { return value_resources(key) ? 0 : value_hash(key); }

static int family_of(Value key) {
    if (is_number(key))
        return 0;
    ValueKind kind = value_kind(key);
    return kind == VALUE_STRING ? 1 : kind == VALUE_CHARACTER ? 2 : kind == VALUE_BOOLEAN ? 3 : 4;
}

static int key_order(OrderedMap map, Value a, Value b) {
    int order = 0;
    if (!value_order(map.heap, a, b, &order))
        order = ORDER(family_of(a), family_of(b));
    return order != 0 || map.by_order ? order : ORDER(stable_hash(a), stable_hash(b));
}

static uint64_t priority_of(Value node) { return hash_mix(0, stable_hash(key_of(node))); }

static Value make_node(Heap *heap, Value entries, Value below, Value above) {
    size_t size = value_count(entries) / 2 + size_of(below) + size_of(above);
    return value_tuple(heap, (Value[]){entries, below, above, small((int64_t)size)}, 4);
}

/* The nodes that a walk has passed, each with the side on which it went down. */
typedef struct {
    Value node;
    size_t side;
} Turn;

typedef VEC(Turn) Path;

static Value go_down(Path *path, Value node, size_t side) {
    VEC_PUSH(path, (Turn){node, side});
    return value_item(node, side);
}

/* Puts `subtree` where the path ends, and frees the path. */
static Value rebuild(Heap *heap, Path *path, Value subtree) {
    while (path->count > 0) {
        Turn turn = VEC_POP(path);
        subtree = make_node(heap, value_item(turn.node, ENTRIES),
                            turn.side == BELOW ? subtree : value_item(turn.node, BELOW),
                            turn.side == ABOVE ? subtree : value_item(turn.node, ABOVE));
    }
    VEC_FREE(path);
    return subtree;
}

/* Every key of `low` is below every key of `high`. */
static Value join(Heap *heap, Value low, Value high) {
    Path path = {0};
    while (!is_empty(low) && !is_empty(high)) {
        if (priority_of(low) >= priority_of(high))
            low = go_down(&path, low, ABOVE);
        else
            high = go_down(&path, high, BELOW);
    }
    return rebuild(heap, &path, is_empty(low) ? high : low);
}

/* The node whose keys tie with this one, or NIL. */
static Value find(OrderedMap map, Value key) {
    Value node = map.root;
    for (int order; !is_empty(node) && (order = key_order(map, key, key_of(node))) != 0;)
        node = value_item(node, side_of(order));
    return node;
}

/* The count of the entries if the key is not among them. */
static size_t place_in(OrderedMap map, Value entries, Value key) {
    size_t place = 0;
    while (place < value_count(entries) && !map.by_order && !same(value_item(entries, place), key))
        place += 2;
    return place;
}

size_t map_size(OrderedMap map) { return size_of(map.root); }

Value map_get(OrderedMap map, Value key) {
    Value node = find(map, key);
    if (is_empty(node))
        return STOP;
    Value entries = value_item(node, ENTRIES);
    size_t place = place_in(map, entries, key);
    return place < value_count(entries) ? value_item(entries, place + 1) : STOP;
}

/* A tree of one node with the changed entries, or NIL if none is left. */
static Value changed_node(OrderedMap map, Value node, Value key, Value value) {
    Value entries = is_empty(node) ? value_tuple(map.heap, NULL, 0) : value_item(node, ENTRIES);
    size_t place = place_in(map, entries, key), count = value_count(entries);
    Values items = {0};
    for (size_t i = 0; i < MAX(count, place + 2); i += 2) {
        if (i == place && is_stop(value))
            continue;
        VEC_PUSH(&items, i < count ? value_item(entries, i) : key);
        VEC_PUSH(&items, i == place ? value : value_item(entries, i + 1));
    }
    Value changed =
        items.count == 0
            ? NIL
            : make_node(map.heap, value_tuple(map.heap, items.items, items.count), NIL, NIL);
    VEC_FREE(&items);
    return changed;
}

Value map_set(OrderedMap map, Value key, Value value) {
    Path low = {0}, high = {0};
    Value node = map.root;
    for (int order; !is_empty(node) && (order = key_order(map, key, key_of(node))) != 0;)
        node = go_down(order < 0 ? &high : &low, node, side_of(order));
    Value below = rebuild(map.heap, &low, is_empty(node) ? NIL : value_item(node, BELOW)),
          above = rebuild(map.heap, &high, is_empty(node) ? NIL : value_item(node, ABOVE));
    return join(map.heap, join(map.heap, below, changed_node(map, node, key, value)), above);
}

Value map_neighbour(OrderedMap map, Value key, int direction, bool or_equal) {
    Value nearest = STOP;
    for (Value node = map.root; !is_empty(node);) {
        int beyond = is_stop(key) ? 1 : direction * key_order(map, key_of(node), key);
        bool fits = beyond > 0 || (beyond == 0 && or_equal);
        nearest = fits ? key_of(node) : nearest;
        node = value_item(node, side_of(fits ? -direction : direction));
    }
    return nearest;
}

void map_entries(OrderedMap map, Values *out) {
    Values above = {0};
    for (Value node = map.root; !is_empty(node) || above.count > 0;) {
        for (; !is_empty(node); node = value_item(node, BELOW))
            VEC_PUSH(&above, node);
        Value next = VEC_POP(&above), entries = value_item(next, ENTRIES);
        for (size_t i = 0; i < value_count(entries); i++)
            VEC_PUSH(out, value_item(entries, i));
        node = value_item(next, ABOVE);
    }
    VEC_FREE(&above);
}
