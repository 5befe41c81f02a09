/* Lets other threads wake one that waits. A ring is not lost if no one is waiting yet. Its owner
 * calls bell_free. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t sound;
    atomic_bool rung;
} Bell;

#define NEW_BELL ((Bell){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, false})

void bell_ring(Bell *bell);
/* Returns once it has been rung, or after so long. It stays rung. */
void bell_wait(Bell *bell, double seconds);
/* Whether it has been rung since the last call. */
static inline bool bell_heard(Bell *bell) {
    return atomic_load_explicit(&bell->rung, memory_order_relaxed) &&
           atomic_exchange(&bell->rung, false);
}
void bell_free(Bell *bell);
