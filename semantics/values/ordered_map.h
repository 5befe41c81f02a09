/* Maps for the collections, as treaps whose priorities are hashes: a map's shape depends only on
 * its keys, so equal maps are the same value, and each operation takes logarithmic time. NIL is the
 * empty one, and the heap owns the nodes.
 *
 * Numbers come first, then strings, characters and booleans, each in Orc's order; then all else, by
 * hash. A search renames resources, so keys that hold any tie, and stay in order of arrival. */
#pragma once

#include "semantics/values/value.h"

typedef struct {
    Heap *heap;
    Value root;
    bool by_order; /* keys that tie are one key, as 1 and 1.0 are in a TreeSet */
} OrderedMap;

size_t map_size(OrderedMap map);
/* STOP if there is no such key. */
Value map_get(OrderedMap map, Value key);
/* The new root. A value of STOP removes the key. */
Value map_set(OrderedMap map, Value key, Value value);
/* The nearest key above (direction 1) or below (-1), or the key itself if `or_equal`. From STOP it
 * is the first key in that direction. STOP if there is none. Only for a map `by_order`. */
Value map_neighbour(OrderedMap map, Value key, int direction, bool or_equal);
/* Adds each key and then its value, in order. */
void map_entries(OrderedMap map, Values *out);
