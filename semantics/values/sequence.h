/* Sequences for channels and arrays, as Braun trees: a sequence has exactly one shape, so equal
 * sequences are the same value, and each operation takes logarithmic time. NIL is the empty one.
 * The caller usually keeps the length, and the heap owns the nodes. */
#pragma once

#include "semantics/values/value.h"

size_t sequence_length(Value sequence);
Value sequence_get(Value sequence, size_t index);
/* An index equal to the length appends. */
Value sequence_set(Heap *heap, Value sequence, size_t index, Value item);
/* Without its first `count` items. */
Value sequence_drop(Heap *heap, Value sequence, size_t count);
Value sequence_prepend(Heap *heap, Value item, Value sequence);
/* Without its item at `last`, which must be the last. */
Value sequence_drop_last(Heap *heap, Value sequence, size_t last);
Value sequence_of(Heap *heap, const Value *items, size_t count);
Value sequence_repeat(Heap *heap, Value item, size_t length);
Value sequence_to_list(Heap *heap, Value sequence, size_t length);
