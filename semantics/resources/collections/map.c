/* HashMap and ConcurrentHashMap */
#include "semantics/resources/collections/collection.h"
#include "semantics/resources/extensions/methods.h"
#include "semantics/resources/ref.h"

typedef enum { MAP_METHODS(METHOD_NAME, METHOD_NAME, MAP) } MapMethod;

static Effect map_create(Heap *heap, SiteCall call) {
    return is_capacity(call) ? creates(RULE_LIBRARYSITE, (State){.contents = NIL})
                             : refuses(argument_error(heap, call, "a capacity", call.arguments[0]));
}

static Value entry_record(Heap *heap, Value key, Value value) {
    Value fields[] = {value_string(heap, chars_of("getKey")), site_bound(heap, SITE_CONSTANT, key),
                      value_string(heap, chars_of("getValue")),
                      site_bound(heap, SITE_CONSTANT, value)};
    return value_record(heap, fields, COUNT(fields));
}

/* The methods that look at every entry. */
static Effect survey(const Operation *operation, MapMethod method) {
    Heap *heap = operation->heap;
    Values items = {0};
    collection_items(heap, operation->q, &items);
    Value list = NIL;
    bool found = false;
    for (size_t i = items.count; i > 0; i -= 2) {
        Value key = items.items[i - 2], value = items.items[i - 1];
        if (method == MAP_CONTAINS_VALUE)
            found = found || java_equals(heap, value, operation->call.arguments[0]);
        else if (method == MAP_ENTRY_SET)
            list = value_cons(heap, entry_record(heap, key, value), list);
        else
            list = value_cons(heap, method == MAP_KEY_SET ? key : value, list);
    }
    VEC_FREE(&items);
    return collection_gives(method == MAP_CONTAINS_VALUE ? boolean(found) : list);
}

/* Sets the call's key if `changes`. */
static Effect update(const Operation *operation, bool changes, Value w, Value value) {
    OrderedMap map = contents_as_map(operation->heap, operation->q);
    return changes
               ? collection_stores(operation, w, map_set(map, operation->call.arguments[0], value))
               : collection_gives(w);
}

/* remove(key, expected) and replace(key, expected, new) */
static Effect compare_and_set(const Operation *operation, Value old, Value value) {
    bool matches = !is_stop(old) && java_equals(operation->heap, old, operation->call.arguments[1]);
    return update(operation, matches, boolean(matches), value);
}

static Effect at_key(const Operation *operation, MapMethod method) {
    const Value *v = operation->call.arguments;
    note_compared(operation->heap, v[0]);
    Value old = map_get(contents_as_map(operation->heap, operation->q), v[0]);
    switch (method) {
    case MAP_GET: return collection_gives(or_null(old));
    case MAP_GET_OR_DEFAULT: return collection_gives(is_stop(old) ? v[1] : old);
    case MAP_CONTAINS_KEY: return collection_gives(boolean(!is_stop(old)));
    case MAP_PUT: return update(operation, true, or_null(old), v[1]);
    case MAP_PUT_IF_ABSENT:
        return update(operation, same(or_null(old), NULL_VALUE), or_null(old), v[1]);
    case MAP_REPLACE:
        return operation->call.count > 2 ? compare_and_set(operation, old, v[2])
                                         : update(operation, !is_stop(old), or_null(old), v[1]);
    default:
        return operation->call.count > 1 ? compare_and_set(operation, old, STOP)
                                         : update(operation, !is_stop(old), or_null(old), STOP);
    }
}

static bool is_given_null(SiteCall call, MapMethod method) {
    for (size_t i = 0; i < (method == MAP_GET_OR_DEFAULT ? 1 : call.count); i++)
        if (same(call.arguments[i], NULL_VALUE))
            return true;
    return false;
}

static Effect map_operate(const Operation *operation) {
    MapMethod method = method_place(operation);
    size_t size = map_size(contents_as_map(operation->heap, operation->q));
    if (operation->around->in_transaction)
        return outside_only(operation);
    if (operation->q.maker == SITE_CONCURRENT_MAP && is_given_null(operation->call, method))
        return refuses(
            answer_error(operation->heap, "a ConcurrentHashMap takes no null as a key or a value"));
    switch (method) {
    case MAP_SIZE: return collection_gives(small((int64_t)size));
    case MAP_IS_EMPTY: return collection_gives(boolean(size == 0));
    case MAP_TO_STRING: return collection_to_string(operation);
    case MAP_CLEAR: return collection_stores(operation, SIGNAL, NIL);
    case MAP_CONTAINS_VALUE:
    case MAP_KEY_SET:
    case MAP_VALUES:
    case MAP_ENTRY_SET: return survey(operation, method);
    default: return at_key(operation, method);
    }
}

const ResourceType map_type = {ref_rank, ref_merge, map_create, map_operate, collection_print};
