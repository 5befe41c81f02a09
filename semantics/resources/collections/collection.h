/* What Java's maps, sets and lists have in common. Like the other sites of the library they have no
 * merge, so each keeps its contents as a reference does, and refuses a call inside a transaction.
 * Their values belong to the heap. */
#pragma once

#include "semantics/resources/resource.h"
#include "semantics/values/ordered_map.h"

/* For an enum of the methods in the order of the table, which method_place then gives. */
#define METHOD_NAME(prefix, id, ...) prefix##_##id,

static inline unsigned method_place(const Operation *operation) {
    return site_of(operation->call.callee) - operation->q.maker - 1;
}

static inline OrderedMap contents_as_map(Heap *heap, State q) {
    return (OrderedMap){heap, q.contents, q.maker == SITE_TREE_SET};
}
static inline bool is_map(Site maker) {
    return maker == SITE_HASH_MAP || maker == SITE_CONCURRENT_MAP;
}

Effect collection_gives(Value w);
Effect collection_stores(const Operation *operation, Value w, Value contents);
Effect collection_refuses(const Operation *operation, const char *wanted, Value given);
Effect collection_lacks_arguments(const Operation *operation, size_t wanted);
Effect collection_is_empty(const Operation *operation);
static inline Value or_null(Value v) { return is_stop(v) ? NULL_VALUE : v; }

/* To be called on whatever is compared, since an external site's answer could be anything. */
void note_compared(Heap *heap, Value v);
/* Java's `equals`, by which 1 is not 1.0. */
bool java_equals(Heap *heap, Value a, Value b);

/* A constructor's argument is a capacity, which is ignored, or else a list of the first items. */
bool is_capacity(SiteCall call);

/* In order: the items, or each key and then its value. */
void collection_items(Heap *heap, State q, Values *out);
/* For keepList'(list, wanted): the items that are in the list, or if `wanted` is false those that
 * are not. Returns whether that leaves any out. */
bool collection_sift(const Operation *operation, Values *kept);
Effect collection_to_list(const Operation *operation);
Effect collection_to_string(const Operation *operation);
void collection_print(Text *out, State q);
