/* Allocation that never returns NULL, and growable arrays. The caller frees what it allocates. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* The handler must not return. Without one, a failed allocation aborts. */
void memory_on_failure(void (*handler)(void));
_Noreturn void memory_fail(void);

/* Zeroed. */
void *memory_alloc(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);
/* Not zeroed. It may raise the capacity. */
void *memory_roomy(size_t *capacity, size_t size);
void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size);
/* Like memcpy, but either pointer may be NULL when there is nothing to copy. */
void memory_copy(void *to, const void *from, size_t count, size_t size);
void memory_reverse(void *items, size_t count, size_t size);
char *memory_string(const char *text);

#define NEW(T, count) ((T *)memory_alloc((count), sizeof(T)))
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
/* The T of which `pointer` is this member. */
#define OWNER(pointer, T, member) ((T *)((char *)(pointer)-offsetof(T, member)))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
/* -1, 0 or 1. */
#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* A zeroed VEC is empty. The macros evaluate `vec` more than once, and the item given to VEC_PUSH
 * must not itself change that VEC. */
#define VEC(T)                                                                                     \
    struct {                                                                                       \
        T *items;                                                                                  \
        size_t count, capacity;                                                                    \
    }
#define VEC_RESERVE(vec, extra)                                                                    \
    ((vec)->count + (extra) > (vec)->capacity                                                      \
         ? (void)((vec)->items = memory_grow((vec)->items, &(vec)->capacity,                       \
                                             (vec)->count + (extra), sizeof *(vec)->items))        \
         : (void)0)
#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, 1), (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)
#define VEC_POP(vec) ((vec)->items[--(vec)->count])
#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define VEC_FREE(vec)                                                                              \
    (free((vec)->items), (vec)->items = NULL, (void)((vec)->count = (vec)->capacity = 0))
#define VEC_SORT(vec, compare)                                                                     \
    ((vec)->count > 1 ? qsort((vec)->items, (vec)->count, sizeof *(vec)->items, compare) : (void)0)

#define VEC_REVERSE(vec) memory_reverse((vec)->items, (vec)->count, sizeof *(vec)->items)

typedef VEC(uint32_t) Ids;

static inline void ids_add(Ids *ids, const uint32_t *items, size_t count) {
    VEC_RESERVE(ids, count);
    for (size_t i = 0; i < count; i++)
        ids->items[ids->count + i] = items[i];
    ids->count += count;
}

void ids_sort(Ids *ids);
/* Sorts, and removes repeats. */
void ids_make_set(Ids *ids);
bool ids_contain(const Ids *ids, uint32_t id);
/* Whether it was there. The last id takes its place. */
bool ids_remove(Ids *ids, uint32_t id);
/* The entry at `index` of a table that grows with zeroes on demand. */
uint32_t *ids_at(Ids *ids, size_t index);
