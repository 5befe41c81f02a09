/* HashSet and TreeSet */
#include "semantics/resources/collections/collection.h"
#include "semantics/resources/extensions/methods.h"
#include "semantics/resources/ref.h"
#include "semantics/values/compare.h"

typedef enum { ORDER_METHODS(METHOD_NAME, METHOD_NAME, SET) } SetMethod;

/* Whether the item can be compared with those that are there. */
static bool fits(OrderedMap set, Value item) {
    note_compared(set.heap, item);
    Value other = set.by_order ? map_neighbour(set, STOP, 1, true) : STOP;
    return !set.by_order || value_order(set.heap, item, is_stop(other) ? item : other, &(int){0});
}

static Effect refuse_item(Heap *heap, SiteCall call, Value item) {
    return refuses(argument_error(heap, call, "items that can be ordered together", item));
}

/* Returns the first item that does not fit, or STOP. */
static Value add_list(OrderedMap *set, Value list) {
    for (; !same(list, NIL); list = value_item(list, 1)) {
        if (!fits(*set, value_item(list, 0)))
            return value_item(list, 0);
        set->root = map_set(*set, value_item(list, 0), SIGNAL);
    }
    return STOP;
}

static Effect set_create(Heap *heap, SiteCall call) {
    if (!is_capacity(call) && !is_list(call.arguments[0]))
        return refuses(argument_error(
            heap, call, "a capacity or a list, such as iterableToList gives", call.arguments[0]));
    OrderedMap set = {heap, NIL, is_site(call.callee, SITE_TREE_SET)};
    Value misfit = is_capacity(call) ? STOP : add_list(&set, call.arguments[0]);
    return is_stop(misfit) ? creates(RULE_LIBRARYSITE, (State){.contents = set.root})
                           : refuse_item(heap, call, misfit);
}

/* It answers whether anything has changed. */
static Effect becomes(const Operation *operation, Value root) {
    return same(root, operation->q.contents) ? collection_gives(FALSE_VALUE)
                                             : collection_stores(operation, TRUE_VALUE, root);
}

static Effect add_all(const Operation *operation, OrderedMap set) {
    Value misfit = add_list(&set, operation->call.arguments[0]);
    return is_stop(misfit) ? becomes(operation, set.root)
                           : refuse_item(set.heap, operation->call, misfit);
}

static Effect sift(const Operation *operation, OrderedMap set) {
    Values kept = {0};
    collection_sift(operation, &kept);
    set.root = NIL;
    for (size_t i = 0; i < kept.count; i++)
        set.root = map_set(set, kept.items[i], SIGNAL);
    VEC_FREE(&kept);
    return becomes(operation, set.root);
}

static Effect at_end(const Operation *operation, OrderedMap set, SetMethod method) {
    Value item =
        map_neighbour(set, STOP, method == SET_FIRST || method == SET_POLL_FIRST ? 1 : -1, true);
    if (method == SET_FIRST || method == SET_LAST)
        return is_stop(item) ? collection_is_empty(operation) : collection_gives(item);
    return is_stop(item) ? collection_gives(NULL_VALUE)
                         : collection_stores(operation, item, map_set(set, item, STOP));
}

static Effect at_item(const Operation *operation, OrderedMap set, SetMethod method) {
    if (operation->call.count == 0)
        return collection_lacks_arguments(operation, 1);
    Value item = operation->call.arguments[0];
    if (!fits(set, item))
        return refuse_item(set.heap, operation->call, item);
    switch (method) {
    case SET_CONTAINS: return collection_gives(boolean(!is_stop(map_get(set, item))));
    case SET_ADD: return becomes(operation, map_set(set, item, SIGNAL));
    case SET_REMOVE: return becomes(operation, map_set(set, item, STOP));
    default:
        return collection_gives(
            or_null(map_neighbour(set, item, method == SET_CEILING || method == SET_HIGHER ? 1 : -1,
                                  method == SET_FLOOR || method == SET_CEILING)));
    }
}

static Effect set_operate(const Operation *operation) {
    SetMethod method = method_place(operation);
    OrderedMap set = contents_as_map(operation->heap, operation->q);
    if (operation->around->in_transaction)
        return outside_only(operation);
    switch (method) {
    case SET_SIZE: return collection_gives(small((int64_t)map_size(set)));
    case SET_IS_EMPTY: return collection_gives(boolean(map_size(set) == 0));
    case SET_TO_STRING: return collection_to_string(operation);
    case SET_CLEAR: return collection_stores(operation, SIGNAL, NIL);
    case SET_TO_LIST: return collection_to_list(operation);
    case SET_ADD_LIST: return add_all(operation, set);
    case SET_KEEP_LIST: return sift(operation, set);
    case SET_FIRST:
    case SET_LAST:
    case SET_POLL_FIRST:
    case SET_POLL_LAST: return at_end(operation, set, method);
    default: return at_item(operation, set, method);
    }
}

const ResourceType set_type = {ref_rank, ref_merge, set_create, set_operate, collection_print};
