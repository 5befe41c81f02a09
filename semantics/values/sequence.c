#include "semantics/values/sequence.h"

/* A node is (first item, items at odd places, items at even places). Each recursion here is at
 * most 64 deep. */
enum { FIRST, ODD, EVEN };

static Value node(Heap *heap, Value first, Value odd, Value even) {
    return value_tuple(heap, (Value[]){first, odd, even}, 3);
}

static bool has_index(Value sequence, size_t index) {
    for (; index > 0 && !same(sequence, NIL); index = (index - 1) / 2)
        sequence = value_item(sequence, index % 2 == 1 ? ODD : EVEN);
    return !same(sequence, NIL);
}

size_t sequence_length(Value sequence) {
    size_t length = 0;
    for (size_t step = (size_t)1 << 40; step > 0; step /= 2)
        length += has_index(sequence, length + step - 1) ? step : 0;
    return length;
}

Value sequence_get(Value sequence, size_t index) {
    for (; index > 0; index = (index - 1) / 2)
        sequence = value_item(sequence, index % 2 == 1 ? ODD : EVEN);
    return value_item(sequence, FIRST);
}

Value sequence_set(Heap *heap, Value sequence, size_t index, Value item) {
    if (same(sequence, NIL))
        return node(heap, item, NIL, NIL);
    Value parts[] = {value_item(sequence, FIRST), value_item(sequence, ODD),
                     value_item(sequence, EVEN)};
    size_t side = index % 2 == 1 ? ODD : EVEN;
    if (index == 0)
        parts[FIRST] = item;
    else
        parts[side] = sequence_set(heap, parts[side], (index - 1) / 2, item);
    return value_tuple(heap, parts, 3);
}

static Value drop_first(Heap *heap, Value sequence) {
    Value odd = value_item(sequence, ODD);
    if (same(odd, NIL))
        return NIL;
    return node(heap, value_item(odd, FIRST), value_item(sequence, EVEN), drop_first(heap, odd));
}

Value sequence_drop(Heap *heap, Value sequence, size_t count) {
    for (; count > 0 && !same(sequence, NIL); count--)
        sequence = drop_first(heap, sequence);
    return sequence;
}

Value sequence_prepend(Heap *heap, Value item, Value sequence) {
    if (same(sequence, NIL))
        return node(heap, item, NIL, NIL);
    return node(heap, item,
                sequence_prepend(heap, value_item(sequence, FIRST), value_item(sequence, EVEN)),
                value_item(sequence, ODD));
}

Value sequence_drop_last(Heap *heap, Value sequence, size_t last) {
    if (last == 0)
        return NIL;
    Value parts[] = {value_item(sequence, FIRST), value_item(sequence, ODD),
                     value_item(sequence, EVEN)};
    size_t side = last % 2 == 1 ? ODD : EVEN;
    parts[side] = sequence_drop_last(heap, parts[side], (last - 1) / 2);
    return value_tuple(heap, parts, 3);
}

/* Of the items at `first` and at every `stride` after it. */
static Value strided(Heap *heap, const Value *items, size_t count, size_t first, size_t stride) {
    if (first >= count)
        return NIL;
    Value odd = strided(heap, items, count, first + stride, 2 * stride);
    return node(heap, items[first], odd,
                strided(heap, items, count, first + 2 * stride, 2 * stride));
}

Value sequence_of(Heap *heap, const Value *items, size_t count) {
    return strided(heap, items, count, 0, 1);
}

Value sequence_repeat(Heap *heap, Value item, size_t length) {
    if (length == 0)
        return NIL;
    size_t half = (length - 1) / 2;
    Value even = sequence_repeat(heap, item, half);
    return node(heap, item, length % 2 == 1 ? even : sequence_set(heap, even, half, item), even);
}

Value sequence_to_list(Heap *heap, Value sequence, size_t length) {
    Value list = NIL;
    while (length > 0)
        list = value_cons(heap, sequence_get(sequence, --length), list);
    return list;
}
