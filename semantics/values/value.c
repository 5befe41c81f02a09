#include "semantics/values/value.h"

#include "support/limits.h"

#include <string.h>

void heap_free(Heap *heap) {
    for (size_t i = heap->borrowed; i < heap->owned.count; i++)
        free(heap->owned.items[i]);
    VEC_FREE(&heap->owned);
    registry_free(&heap->objects);
}

static size_t object_bytes(const Object *object) {
    return sizeof(Object) +
           (kind_has_items(object->kind) ? object->count * sizeof(Value) : object->count + 1);
}

static void adopt(Heap *heap, Lookup *lookup, Object *object) {
    if (object->id != heap->objects.count) /* other threads read those that are lent */
        object->id = heap->objects.count;
    VEC_PUSH(&heap->owned, object);
    heap->bytes += object_bytes(object);
    registry_add(lookup, object);
}

static void adopt_distinct(Heap *heap, Object *object) {
    Lookup lookup = registry_look(&heap->objects, object->hash);
    while (registry_next_or_hold(&lookup)) {
    }
    adopt(heap, &lookup, object);
}

void heap_borrow(Heap *heap, const Heap *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        adopt_distinct(heap, from->owned.items[i]);
    heap->borrowed = count;
}

void heap_sweep(Heap *heap, size_t first, const bool *marked) {
    size_t count = heap->owned.count;
    if (count == first)
        return;
    registry_free(&heap->objects);
    heap->owned.count = heap->bytes = 0;
    for (size_t i = 0; i < count; i++) {
        Object *object = heap->owned.items[i];
        if (i >= first && !marked[i])
            free(object);
        else
            adopt_distinct(heap, object);
    }
}

static Value intern(Heap *heap, const Object *head, const void *payload, size_t size) {
    Lookup lookup = registry_look(&heap->objects, head->hash);
    for (const Object *old; (old = registry_next_or_hold(&lookup));) {
        if (old->kind == head->kind && old->tag == head->tag && old->count == head->count &&
            (size == 0 || memcmp(old->items, payload, size) == 0)) {
            registry_found(&lookup);
            return (Value){.object = old};
        }
    }
    Object *object = memory_alloc(1, object_bytes(head));
    *object = *head;
    memory_copy(object->items, payload, size, 1);
    adopt(heap, &lookup, object);
    return (Value){.object = object};
}

Value value_compound(Heap *heap, ValueKind kind, uint32_t tag, const Value *items, size_t count) {
    Object head = {.hash = hash_mix(kind, key_pair(tag, (uint32_t)count) << 5),
                   .resources = kind == VALUE_RESOURCE ? resource_bit(tag) : 0,
                   .tag = tag,
                   .count = (uint32_t)count,
                   .kind = kind,
                   .inexact = kind == VALUE_DECIMAL,
                   .opaque = kind == VALUE_OPAQUE};
    for (size_t i = 0; i < count; i++) {
        head.hash = hash_mix(head.hash, value_hash(items[i]));
        head.resources |= value_resources(items[i]);
        head.inexact = head.inexact || is_inexact(items[i]);
        head.opaque = head.opaque || holds_opaque(items[i]);
    }
    return intern(heap, &head, items, count * sizeof *items);
}

Value value_bytes(Heap *heap, ValueKind kind, uint32_t tag, Chars bytes) {
    Object head = {.hash = hash_mix(hash_bytes(bytes.bytes, bytes.length), key_pair(tag, kind)),
                   .tag = tag,
                   .count = (uint32_t)bytes.length,
                   .kind = kind,
                   .inexact = kind == VALUE_DOUBLE};
    return intern(heap, &head, bytes.bytes, bytes.length);
}

Value value_too_large(Heap *heap) {
    budget_stop(heap->budget, STOP_VALUE_SIZE);
    return STOP;
}

Value value_string(Heap *heap, Chars text) {
    return text.length > LIMIT_STRING_BYTES ? value_too_large(heap)
                                            : value_bytes(heap, VALUE_STRING, 0, text);
}

Value value_tuple(Heap *heap, const Value *items, size_t count) {
    return value_compound(heap, VALUE_TUPLE, 0, items, count);
}

Value value_pair(Heap *heap, Value first, Value second) {
    return value_tuple(heap, (Value[]){first, second}, 2);
}

Value value_cons(Heap *heap, Value head, Value tail) {
    return value_compound(heap, VALUE_CONS, 0, (Value[]){head, tail}, 2);
}

Value value_list(Heap *heap, const Value *items, size_t count) {
    Value list = NIL;
    while (count > 0)
        list = value_cons(heap, items[--count], list);
    return list;
}

typedef struct {
    Value name, value;
    size_t place;
} Field;

static int compare_fields(const void *left, const void *right) {
    const Field *a = left, *b = right;
    int order = strcmp(value_chars(a->name).bytes, value_chars(b->name).bytes);
    return order != 0 ? order : ORDER(a->place, b->place);
}

Value value_record(Heap *heap, const Value *fields, size_t count) {
    VEC(Field) sorted = {0};
    for (size_t i = 0; i + 1 < count; i += 2)
        VEC_PUSH(&sorted, (Field){fields[i], fields[i + 1], i});
    VEC_SORT(&sorted, compare_fields);
    Values items = {0};
    for (size_t i = 0; i < sorted.count; i++) {
        if (i + 1 < sorted.count && same(sorted.items[i].name, sorted.items[i + 1].name))
            continue;
        VEC_PUSH(&items, sorted.items[i].name);
        VEC_PUSH(&items, sorted.items[i].value);
    }
    Value record = value_compound(heap, VALUE_RECORD, 0, items.items, items.count);
    VEC_FREE(&sorted);
    VEC_FREE(&items);
    return record;
}

Value record_join(Heap *heap, Value a, Value b) {
    Values fields = {0};
    for (size_t i = 0; i < value_count(a); i++)
        VEC_PUSH(&fields, value_item(a, i));
    for (size_t i = 0; i < value_count(b); i++)
        VEC_PUSH(&fields, value_item(b, i));
    Value joined = value_record(heap, fields.items, fields.count);
    VEC_FREE(&fields);
    return joined;
}

bool is_list(Value v) { return same(v, NIL) || value_kind(v) == VALUE_CONS; }

void list_items(Value list, Values *out) {
    for (; value_kind(list) == VALUE_CONS; list = value_item(list, 1))
        VEC_PUSH(out, value_item(list, 0));
}

Value record_field(Value record, Chars name) {
    for (size_t i = 0; i < value_count(record); i += 2)
        if (chars_equal(value_chars(value_item(record, i)), name))
            return value_item(record, i + 1);
    return STOP;
}

void value_find_resources(Value v, Keys *seen, Ids *found) {
    if (value_resources(v) == 0)
        return;
    Values pending = {0};
    VEC_PUSH(&pending, v);
    while (pending.count > 0) {
        Value next = VEC_POP(&pending);
        if (value_resources(next) == 0 || !keys_add(seen, next.bits))
            continue;
        if (value_kind(next) == VALUE_RESOURCE)
            VEC_PUSH(found, value_tag(next));
        for (size_t i = 0; i < value_count(next); i++)
            VEC_PUSH(&pending, value_item(next, i));
    }
    VEC_FREE(&pending);
}

Answer answer_error(Heap *heap, const char *format, ...) {
    Text message = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    Answer error = {STOP, value_string(heap, text_chars(&message))};
    text_free(&message);
    return error;
}
