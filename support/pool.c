#include "support/pool.h"

void pool_sweep(Pool *pool) {
    pool->spare.count = 0;
    for (size_t i = pool->used; i-- > 0;) {
        char *object = pool->chunks.items[i / POOL_CHUNK] + i % POOL_CHUNK * pool->size;
        if (!*object)
            VEC_PUSH(&pool->spare, object);
        *object = false;
    }
}

void pool_reset(Pool *pool) { pool->used = pool->spare.count = 0; }

void pool_free(Pool *pool) {
    for (size_t i = 0; i < pool->chunks.count; i++)
        free(pool->chunks.items[i]);
    VEC_FREE(&pool->chunks);
    VEC_FREE(&pool->spare);
}
