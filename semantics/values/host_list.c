/* The methods of Scala's List and Option. */
#include "semantics/values/host.h"

#include "semantics/values/compare.h"
#include "semantics/values/print.h"
#include "support/limits.h"

enum { HEAD, TAIL };
enum { SOME_FIELD = 2 };

static bool has_item(Value self) {
    return value_kind(self) == VALUE_DATA ? value_count(self) > SOME_FIELD : !same(self, NIL);
}

/* The variant is the answer for a receiver that has an item. */
static Answer test_item(const HostCall *call) {
    return answer(boolean(has_item(call->self) == (call->variant != 0)));
}

static Answer no_item(const HostCall *call) {
    return answer_error(call->heap, "%s cannot be called on %s", call->name,
                        is_list(call->self) ? "[]" : "None()");
}

static Answer part(const HostCall *call) {
    return has_item(call->self) ? answer(value_item(call->self, (size_t)call->variant))
                                : no_item(call);
}

static int64_t position(Heap *heap, const Values *items, Value wanted) {
    for (size_t i = 0; i < items->count; i++)
        if (value_equal(heap, items->items[i], wanted))
            return (int64_t)i;
    return -1;
}

/* mkString(), mkString(separator) and mkString(start, separator, end). */
static Value join(const HostCall *call, const Values *items) {
    Text text = {0};
    bool fits = call->count < 3 || value_print_bare(&text, call->arguments[0]);
    for (size_t i = 0; fits && i < items->count; i++) {
        if (i > 0 && call->count > 0)
            value_print_bare(&text, call->arguments[call->count / 2]);
        fits = value_print_bare(&text, items->items[i]) && text.count <= LIMIT_STRING_BYTES;
    }
    if (call->count == 3)
        value_print_bare(&text, call->arguments[2]);
    Value string = host_string(call->heap, &text);
    return fits ? string : value_too_large(call->heap);
}

typedef enum { LENGTH, LAST, INIT, APPLY, REVERSE, TAKE, DROP, CONTAINS, INDEX_OF, JOIN } OnItems;

static Answer sublist(Heap *heap, const Values *items, int64_t from, int64_t below) {
    Value list = NIL;
    for (int64_t i = MIN(below, (int64_t)items->count); i > MAX(from, 0); i--)
        list = value_cons(heap, items->items[i - 1], list);
    return answer(list);
}

static Answer item_at(const HostCall *call, const Values *items, int64_t index) {
    if (index < 0 || index >= (int64_t)items->count)
        return answer_error(call->heap, "%s: position %ld is out of range for a list of length %zu",
                            call->name, (long)index, items->count);
    return answer(items->items[index]);
}

static Answer apply_to_items(const HostCall *call, Values *items) {
    Heap *heap = call->heap;
    int64_t length = (int64_t)items->count;
    switch ((OnItems)call->variant) {
    case LENGTH: return answer(small(length));
    case LAST: return length > 0 ? answer(VEC_LAST(items)) : no_item(call);
    case INIT: return length > 0 ? sublist(heap, items, 0, length - 1) : no_item(call);
    case APPLY: return item_at(call, items, host_integer(call, 0, 0));
    case REVERSE: VEC_REVERSE(items); return sublist(heap, items, 0, length);
    case TAKE: return sublist(heap, items, 0, host_integer(call, 0, 0));
    case DROP: return sublist(heap, items, host_integer(call, 0, 0), length);
    case CONTAINS: return answer(boolean(position(heap, items, call->arguments[0]) >= 0));
    case INDEX_OF: return answer(small(position(heap, items, call->arguments[0])));
    default: return answer(join(call, items));
    }
}

static Answer on_items(const HostCall *call) {
    Values items = {0};
    list_items(call->self, &items);
    Answer result = apply_to_items(call, &items);
    VEC_FREE(&items);
    return result;
}

const HostMethod list_methods[] = {
    {"isEmpty", "", test_item, false},
    {"nonEmpty", "", test_item, true},
    {"head", "", part, HEAD},
    {"tail", "", part, TAIL},
    {"length", "", on_items, LENGTH},
    {"size", "", on_items, LENGTH},
    {"last", "", on_items, LAST},
    {"init", "", on_items, INIT},
    {"apply", "i", on_items, APPLY},
    {"reverse", "", on_items, REVERSE},
    {"take", "i", on_items, TAKE},
    {"drop", "i", on_items, DROP},
    {"contains", "v", on_items, CONTAINS},
    {"indexOf", "v", on_items, INDEX_OF},
    {"mkString", "", on_items, JOIN},
    {"mkString", "s", on_items, JOIN},
    {"mkString", "sss", on_items, JOIN},
    {0},
};

const HostMethod option_methods[] = {
    {"get", "", part, SOME_FIELD},
    {"isDefined", "", test_item, true},
    {"nonEmpty", "", test_item, true},
    {"isEmpty", "", test_item, false},
    {0},
};
