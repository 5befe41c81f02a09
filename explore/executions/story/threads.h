/* The threads that a reader would see in an execution. Orc forks at every `|` and every argument,
 * and most of those forks are nobody's idea of a thread. The caller frees the result. */
#pragma once

#include "explore/executions/story/provenance.h"

/* Thread 0 is the program's first. */
typedef struct {
    uint32_t parent;
    uint32_t step; /* at which it was forked */
    uint32_t call; /* the activation that began it, or 0 */
} Thread;

typedef struct {
    VEC(Thread) list;
    Ids by_strand;
} Threads;

/* `deeds` are the steps that count as a thread's doing something, in order. One may be the issuing
 * of a call that waits. */
Threads threads_of(const Provenance *provenance, const Ids *deeds);
void threads_free(Threads *threads);
