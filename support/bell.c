#include "support/bell.h"

#include <time.h>

enum { NANOSECONDS = 1000000000 };

void bell_ring(Bell *bell) {
    pthread_mutex_lock(&bell->lock);
    bell->rung = true;
    pthread_cond_signal(&bell->sound);
    pthread_mutex_unlock(&bell->lock);
}

void bell_wait(Bell *bell, double seconds) {
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    long nanoseconds = until.tv_nsec + (seconds > 0 ? (long)(seconds * NANOSECONDS) : 0);
    until.tv_sec += nanoseconds / NANOSECONDS;
    until.tv_nsec = nanoseconds % NANOSECONDS;
    pthread_mutex_lock(&bell->lock);
    for (int late = 0; !bell->rung && !late;)
        late = pthread_cond_clockwait(&bell->sound, &bell->lock, CLOCK_MONOTONIC, &until);
    pthread_mutex_unlock(&bell->lock);
}

void bell_free(Bell *bell) {
    pthread_cond_destroy(&bell->sound);
    pthread_mutex_destroy(&bell->lock);
}
