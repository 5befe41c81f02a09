/* ArrayList and LinkedList */
#include "semantics/resources/collections/collection.h"
#include "semantics/resources/extensions/methods.h"
#include "semantics/resources/ref.h"
#include "semantics/values/print.h"
#include "semantics/values/sequence.h"

typedef enum { DEQUE_METHODS(METHOD_NAME, METHOD_NAME, LIST) } ListMethod;

typedef struct {
    Heap *heap;
    Value items;
    size_t length;
} Sequence;

static Value with_list(Sequence s, Value list) {
    for (; !same(list, NIL); list = value_item(list, 1))
        s.items = sequence_set(s.heap, s.items, s.length++, value_item(list, 0));
    return s.items;
}

/* With `item` put in before `index`; or, if that is STOP, without the item there. */
static Value spliced(Sequence s, size_t index, Value item) {
    bool adds = !is_stop(item);
    if (index == 0)
        return adds ? sequence_prepend(s.heap, item, s.items) : sequence_drop(s.heap, s.items, 1);
    if (index + !adds == s.length)
        return adds ? sequence_set(s.heap, s.items, index, item)
                    : sequence_drop_last(s.heap, s.items, index);
    Values items = {0};
    for (size_t i = 0; i < s.length; i++) {
        if (i == index && adds)
            VEC_PUSH(&items, item);
        if (i != index || adds)
            VEC_PUSH(&items, sequence_get(s.items, i));
    }
    Value sequence = sequence_of(s.heap, items.items, items.count);
    VEC_FREE(&items);
    return sequence;
}

static int64_t index_of(Sequence s, Value item, bool from_end) {
    for (size_t i = 0; i < s.length; i++) {
        size_t index = from_end ? s.length - 1 - i : i;
        if (java_equals(s.heap, sequence_get(s.items, index), item))
            return (int64_t)index;
    }
    return -1;
}

static Effect list_create(Heap *heap, SiteCall call) {
    if (!is_capacity(call) && !is_list(call.arguments[0]))
        return refuses(argument_error(
            heap, call, "a capacity or a list, such as iterableToList gives", call.arguments[0]));
    Value first = is_capacity(call) ? NIL : call.arguments[0];
    return creates(RULE_LIBRARYSITE,
                   (State){.contents = with_list((Sequence){heap, NIL, 0}, first)});
}

static Effect take(const Operation *operation, Sequence s, size_t index) {
    return collection_stores(operation, sequence_get(s.items, index), spliced(s, index, STOP));
}

static Effect out_of_range(Sequence s, Value index) {
    Text text = {0};
    value_print_brief(&text, index);
    Answer error = answer_error(s.heap, "the index %s is out of range for a list of %zu",
                                text_string(&text), s.length);
    text_free(&text);
    return refuses(error);
}

static Effect at_index(const Operation *operation, Sequence s, ListMethod method) {
    const Value *v = operation->call.arguments;
    if (value_kind(v[0]) != VALUE_INTEGER)
        return collection_refuses(operation, "an integer as an index", v[0]);
    size_t index = (size_t)small_of(v[0]);
    if (!is_small(v[0]) || index >= s.length + (method == LIST_ADD))
        return out_of_range(s, v[0]);
    switch (method) {
    case LIST_GET: return collection_gives(sequence_get(s.items, index));
    case LIST_ADD: return collection_stores(operation, SIGNAL, spliced(s, index, v[1]));
    case LIST_SET:
        return collection_stores(operation, sequence_get(s.items, index),
                                 sequence_set(s.heap, s.items, index, v[1]));
    default: return take(operation, s, index);
    }
}

static Effect at_end(const Operation *operation, Sequence s, ListMethod method) {
    bool last = method == LIST_GET_LAST || method == LIST_PEEK_LAST || method == LIST_REMOVE_LAST ||
                method == LIST_POLL_LAST,
         peeks = method == LIST_PEEK || method == LIST_PEEK_FIRST || method == LIST_PEEK_LAST,
         polls = method == LIST_POLL || method == LIST_POLL_FIRST || method == LIST_POLL_LAST;
    if (s.length == 0)
        return peeks || polls ? collection_gives(NULL_VALUE) : collection_is_empty(operation);
    size_t index = last ? s.length - 1 : 0;
    return peeks || method == LIST_ELEMENT || method == LIST_GET_FIRST || method == LIST_GET_LAST
               ? collection_gives(sequence_get(s.items, index))
               : take(operation, s, index);
}

/* remove(), remove(index) and remove(item) */
static Effect remove_one(const Operation *operation, Sequence s) {
    if (operation->call.count == 0)
        return operation->q.maker == SITE_LINKED_LIST ? at_end(operation, s, LIST_REMOVE)
                                                      : collection_lacks_arguments(operation, 1);
    if (value_kind(operation->call.arguments[0]) == VALUE_INTEGER)
        return at_index(operation, s, LIST_REMOVE);
    note_compared(s.heap, operation->call.arguments[0]);
    int64_t index = index_of(s, operation->call.arguments[0], false);
    return index < 0 ? collection_gives(FALSE_VALUE)
                     : collection_stores(operation, TRUE_VALUE, spliced(s, (size_t)index, STOP));
}

static Effect sift(const Operation *operation) {
    Values kept = {0};
    bool changes = collection_sift(operation, &kept);
    Value items = sequence_of(operation->heap, kept.items, kept.count);
    VEC_FREE(&kept);
    return collection_stores(operation, boolean(changes), items);
}

static Effect insert(const Operation *operation, Sequence s, size_t index, Value w) {
    return collection_stores(operation, w, spliced(s, index, operation->call.arguments[0]));
}

static Effect list_operate(const Operation *operation) {
    ListMethod method = method_place(operation);
    const Value *v = operation->call.arguments;
    Sequence s = {operation->heap, operation->q.contents, sequence_length(operation->q.contents)};
    if (operation->around->in_transaction)
        return outside_only(operation);
    switch (method) {
    case LIST_SIZE: return collection_gives(small((int64_t)s.length));
    case LIST_IS_EMPTY: return collection_gives(boolean(s.length == 0));
    case LIST_TO_STRING: return collection_to_string(operation);
    case LIST_CLEAR: return collection_stores(operation, SIGNAL, NIL);
    case LIST_TO_LIST: return collection_to_list(operation);
    case LIST_CONTAINS: return collection_gives(boolean(index_of(s, v[0], false) >= 0));
    case LIST_INDEX_OF: return collection_gives(small(index_of(s, v[0], false)));
    case LIST_LAST_INDEX_OF: return collection_gives(small(index_of(s, v[0], true)));
    case LIST_KEEP_LIST: return sift(operation);
    case LIST_ADD:
        return operation->call.count > 1 ? at_index(operation, s, method)
                                         : insert(operation, s, s.length, TRUE_VALUE);
    case LIST_OFFER_FIRST: return insert(operation, s, 0, TRUE_VALUE);
    case LIST_OFFER_LAST:
    case LIST_OFFER: return insert(operation, s, s.length, TRUE_VALUE);
    case LIST_ADD_LAST: return insert(operation, s, s.length, SIGNAL);
    case LIST_ADD_FIRST:
    case LIST_PUSH: return insert(operation, s, 0, SIGNAL);
    case LIST_ADD_LIST:
        return collection_stores(operation, boolean(!same(v[0], NIL)), with_list(s, v[0]));
    case LIST_REMOVE: return remove_one(operation, s);
    case LIST_GET:
    case LIST_SET: return at_index(operation, s, method);
    default: return at_end(operation, s, method);
    }
}

const ResourceType list_type = {ref_rank, ref_merge, list_create, list_operate, collection_print};
