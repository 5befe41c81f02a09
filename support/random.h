/* A seeded generator that gives the same numbers everywhere. It holds no memory. */
#pragma once

#include "support/hash.h"

#include <stdbool.h>

typedef struct {
    uint64_t seed, drawn;
} Random;

static inline uint64_t random_next(Random *random) {
    return hash_mix(hash_mix(0, random->seed), random->drawn++);
}

/* From 0 up to, and without, `bound`. */
static inline size_t random_below(Random *random, size_t bound) {
    return random_next(random) % bound;
}

static inline bool random_one_in(Random *random, size_t n) { return random_below(random, n) == 0; }
