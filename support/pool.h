/* Objects of one size, which a collector can sweep. Each starts with a bool, its mark. A pool owns
 * its objects; one that is zeroed but for its size is empty. */
#pragma once

#include "support/memory.h"

typedef struct {
    size_t size;
    VEC(char *) chunks;
    size_t used; /* objects ever handed out, since the last reset */
    VEC(char *) spare;
} Pool;

enum { POOL_CHUNK = 1024 };

/* Not initialised. */
static inline void *pool_take(Pool *pool) {
    if (pool->spare.count > 0)
        return VEC_POP(&pool->spare);
    if (pool->used == pool->chunks.count * POOL_CHUNK)
        VEC_PUSH(&pool->chunks, memory_resize(NULL, POOL_CHUNK, pool->size));
    size_t index = pool->used++;
    return pool->chunks.items[index / POOL_CHUNK] + index % POOL_CHUNK * pool->size;
}

static inline size_t pool_live(const Pool *pool) { return pool->used - pool->spare.count; }

/* Takes back the objects that are not marked, and unmarks the others. */
void pool_sweep(Pool *pool);
/* Takes back all. */
void pool_reset(Pool *pool);
void pool_free(Pool *pool);
