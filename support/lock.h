/* A lock for a few instructions' work, where trying again costs less than sleeping. A zeroed Lock
 * is free, and owns nothing. */
#pragma once

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool held;
} Lock;

static inline void lock_take(Lock *lock) {
    enum { TRIES_BEFORE_YIELDING = 4096 };
    while (atomic_exchange_explicit(&lock->held, true, memory_order_acquire))
        for (unsigned tries = 0; atomic_load_explicit(&lock->held, memory_order_relaxed); tries++)
            if (tries >= TRIES_BEFORE_YIELDING)
                sched_yield();
}

static inline void lock_release(Lock *lock) {
    atomic_store_explicit(&lock->held, false, memory_order_release);
}
