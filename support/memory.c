#include "support/memory.h"

#include <string.h>
#include <sys/mman.h>

enum { PAGE = 4096, HUGE_PAGE = 2 << 20, REMAPPED = 32 << 20 };

/* Global, as are the allocation hooks of the libraries that share it. */
static void (*on_failure)(void);

void memory_on_failure(void (*handler)(void)) { on_failure = handler; }

_Noreturn void memory_fail(void) {
    if (on_failure)
        on_failure();
    abort();
}

/* Large tables are read at random, and huge pages spare them most misses of the TLB. */
static void *checked(void *block, size_t bytes) {

    if (!block)
        memory_fail();
    if (bytes >= HUGE_PAGE)
        madvise((char *)block - (uintptr_t)block % PAGE, bytes + (uintptr_t)block % PAGE,
                MADV_HUGEPAGE);
    return block;
}

void *memory_alloc(size_t count, size_t size) {
    return checked(calloc(MAX(count, 1), MAX(size, 1)), count * size);
}

void *memory_resize(void *block, size_t count, size_t size) {
    return checked(reallocarray(block, MAX(count, 1), MAX(size, 1)), count * size);
}

/* Whole huge pages take far fewer faults to fill. */
void *memory_roomy(size_t *capacity, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(*capacity, size, &bytes) || bytes < HUGE_PAGE / 2 ||
        bytes > SIZE_MAX / 2)
        return memory_resize(NULL, *capacity, size);
    bytes = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    *capacity = bytes / size;
    return checked(aligned_alloc(HUGE_PAGE, bytes), bytes);
}

/* realloc copies a block of middle size before it can be given huge pages, and remaps a large one.
 */
void *memory_grow(void *block, size_t *capacity, size_t needed, size_t size) {
    size_t old = *capacity;
    *capacity = MAX(needed, old + old / 2 + 8);
    if (*capacity < HUGE_PAGE / 2 / size || *capacity > REMAPPED / size)
        return memory_resize(block, *capacity, size);
    void *grown = memory_roomy(capacity, size);
    memory_copy(grown, block, old, size);
    free(block);
    return grown;
}

void memory_copy(void *to, const void *from, size_t count, size_t size) {
    if (count > 0)
        memcpy(to, from, count * size);
}

void memory_reverse(void *items, size_t count, size_t size) {
    char *bytes = items;
    for (size_t i = 0; i < count / 2; i++) {
        for (size_t j = 0; j < size; j++) {
            char byte = bytes[i * size + j];
            bytes[i * size + j] = bytes[(count - 1 - i) * size + j];
            bytes[(count - 1 - i) * size + j] = byte;
        }
    }
}

char *memory_string(const char *text) {
    size_t size = strlen(text) + 1;
    return memcpy(NEW(char, size), text, size);
}

static int compare_ids(const void *left, const void *right) {
    const uint32_t *a = left, *b = right;
    return ORDER(*a, *b);
}

void ids_sort(Ids *ids) {
    if (ids->count > 24) {
        VEC_SORT(ids, compare_ids);
        return;
    }
    for (size_t i = 1; i < ids->count; i++) {
        uint32_t id = ids->items[i];
        size_t j = i;
        for (; j > 0 && ids->items[j - 1] > id; j--)
            ids->items[j] = ids->items[j - 1];
        ids->items[j] = id;
    }
}

void ids_make_set(Ids *ids) {
    ids_sort(ids);
    size_t kept = 0;
    for (size_t i = 0; i < ids->count; i++)
        if (kept == 0 || ids->items[kept - 1] != ids->items[i])
            ids->items[kept++] = ids->items[i];
    ids->count = kept;
}

bool ids_contain(const Ids *ids, uint32_t id) {
    for (size_t i = 0; i < ids->count; i++)
        if (ids->items[i] == id)
            return true;
    return false;
}

bool ids_remove(Ids *ids, uint32_t id) {
    for (size_t i = ids->count; i-- > 0;) {
        if (ids->items[i] == id) {
            ids->items[i] = ids->items[ids->count - 1];
            ids->count--;
            return true;
        }
    }
    return false;
}

uint32_t *ids_at(Ids *ids, size_t index) {
    while (ids->count <= index)
        VEC_PUSH(ids, 0);
    return &ids->items[index];
}
