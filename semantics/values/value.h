/* Orc values. They are immutable and interned, so two values are built alike exactly when their
 * words are equal. A Heap owns every value that is not small enough to fit in the word itself. */
#pragma once

#include "support/budget.h"

#include "support/registry.h"
#include "support/text.h"

typedef enum {
    VALUE_STOP, /* the response that is no value */
    VALUE_SIGNAL,
    VALUE_NULL,
    VALUE_NIL,
    VALUE_BOOLEAN,
    VALUE_INTEGER,   /* if boxed, GMP's limbs, with the sign as its tag */
    VALUE_DOUBLE,    /* its bytes */
    VALUE_STRING,    /* its bytes, in WTF-8 */
    VALUE_CHARACTER, /* its bytes */
    VALUE_FIELD,     /* `.name`: the bytes of the name */
    VALUE_DECIMAL,   /* digits, scale */
    VALUE_TUPLE,     /* the items */
    VALUE_CONS,      /* head, tail */
    VALUE_RECORD,    /* name, value, name, value..., sorted by name */
    VALUE_DATA,      /* the constructor's name, its identity, the fields */
    VALUE_SITE,      /* tag: a Site. Items: what it is bound to, such as a method's resource */
    VALUE_CLOSURE,   /* tag: the function's number. Items: its free variables' responses */
    VALUE_RESOURCE,  /* tag: R. Items: the Site that made it, and any fixed size */
    VALUE_OPAQUE,    /* an external site's answer: the site, the arguments */
} ValueKind;

typedef struct Object Object;

/* Odd words are small integers, and even ones below 16 are constants. */
typedef union {
    uint64_t bits;
    const Object *object;
} Value;

typedef VEC(Value) Values;

struct Object {
    uint64_t hash;
    uint64_t resources; /* the resource_bit of each resource within */
    uint32_t tag;
    uint32_t count; /* of items, or of bytes */
    uint32_t id;    /* its place in the heap */
    ValueKind kind : 8;
    bool inexact; /* holds a decimal or a double, so `=` is not the same as being built alike */
    bool opaque;  /* is or holds an opaque value */
    Value items[];
};

#define STOP ((Value){.bits = 0})
#define SIGNAL ((Value){.bits = 2})
#define NULL_VALUE ((Value){.bits = 4})
#define NIL ((Value){.bits = 6})
#define FALSE_VALUE ((Value){.bits = 8})
#define TRUE_VALUE ((Value){.bits = 10})
#define SMALL_MAX (INT64_MAX / 2)
#define SMALL_MIN (INT64_MIN / 2)

/* Several threads may make values at once, if `objects` is marked as shared. */
typedef struct {
    Budget *budget; /* stopped when a value outgrows its limit */
    Registry objects;
    VEC(Object *) owned;
    size_t borrowed; /* the first so many of those are another heap's */
    size_t bytes;
    const Object *_Atomic guess; /* see opaque.h; NULL if no call has had to */
} Heap;

static inline const Object *heap_object(const Heap *heap, uint32_t id) {
    return registry_item(&heap->objects, id);
}

/* Gives an empty heap the first objects of another, which must outlive it and never sweep them. */
void heap_borrow(Heap *heap, const Heap *from, size_t count);
void heap_free(Heap *heap);
/* Frees each object from id `first` on that is not marked, by id. The others get new ids. */
void heap_sweep(Heap *heap, size_t first, const bool *marked);

static inline bool same(Value a, Value b) { return a.bits == b.bits; }
static inline bool is_stop(Value v) { return v.bits == 0; }
static inline bool is_small(Value v) { return (v.bits & 1) != 0; }
static inline bool is_boxed(Value v) { return !is_small(v) && v.bits >= 16; }
static inline Value small(int64_t n) { return (Value){.bits = (uint64_t)n << 1 | 1}; }
static inline int64_t small_of(Value v) { return (int64_t)v.bits >> 1; }
static inline Value boolean(bool b) { return b ? TRUE_VALUE : FALSE_VALUE; }
static inline bool kind_has_items(ValueKind kind) { return kind >= VALUE_DECIMAL; }

static inline ValueKind value_kind(Value v) {
    if (is_small(v))
        return VALUE_INTEGER;
    return is_boxed(v) ? v.object->kind : (ValueKind)MIN(v.bits / 2, VALUE_BOOLEAN);
}

static inline uint64_t value_hash(Value v) { return is_boxed(v) ? v.object->hash : v.bits; }
static inline uint64_t value_resources(Value v) { return is_boxed(v) ? v.object->resources : 0; }
static inline bool is_inexact(Value v) { return is_boxed(v) && v.object->inexact; }
static inline bool holds_opaque(Value v) { return is_boxed(v) && v.object->opaque; }
static inline uint32_t value_tag(Value v) { return v.object->tag; }
static inline size_t value_count(Value v) { return v.object->count; }
static inline const Value *value_items(Value v) { return v.object->items; }
static inline Value value_item(Value v, size_t i) { return v.object->items[i]; }
/* Followed by NUL. */
static inline Chars value_chars(Value v) {
    return (Chars){(const char *)v.object->items, v.object->count};
}

/* Resources from 63 on share the last bit. */
static inline uint64_t resource_bit(uint32_t resource) { return 1ULL << MIN(resource, 63); }

Value value_compound(Heap *heap, ValueKind kind, uint32_t tag, const Value *items, size_t count);
Value value_bytes(Heap *heap, ValueKind kind, uint32_t tag, Chars bytes);
/* Stops the heap's budget, and returns STOP. */
Value value_too_large(Heap *heap);

/* STOP if it is past the limit. */
Value value_string(Heap *heap, Chars text);
Value value_tuple(Heap *heap, const Value *items, size_t count);
Value value_pair(Heap *heap, Value first, Value second);
Value value_cons(Heap *heap, Value head, Value tail);
Value value_list(Heap *heap, const Value *items, size_t count);
/* From names and values in turn. Of equal names the last wins. */
Value value_record(Heap *heap, const Value *fields, size_t count);

/* The fields of both. Those of `b` win. */
Value record_join(Heap *heap, Value a, Value b);
bool is_list(Value v);
void list_items(Value list, Values *out);
/* STOP if there is no such field. */
Value record_field(Value record, Chars name);

/* Adds to `seen` the objects within `v`, and to `found` each resource in them that is new. */
void value_find_resources(Value v, Keys *seen, Ids *found);

/* What a site gives: a value or STOP, and with STOP perhaps an error's text. */
typedef struct {
    Value value, error;
} Answer;

static inline Answer answer(Value v) { return (Answer){v, STOP}; }
/* The message ends in the value, which may hold a NUL. */
Answer answer_refusal(Heap *heap, const char *name, const char *wanted, Value given);
Answer answer_error(Heap *heap, const char *format, ...) PRINTF_LIKE(2);
