/* Runs one execution on the machine. It is fair: in each round every token that can move does. A
 * Scheduler borrows its machine. */
#pragma once

#include "semantics/machine/machine.h"
#include "support/random.h"

typedef enum {
    ROUND_MOVED,
    ROUND_SLEEPS, /* in real time: nothing can move before a timer is due */
    ROUND_ENDED,
} Round;

typedef struct {
    Machine *machine;
    bool shuffles; /* otherwise the races of a round go in the order in which they were reached */
    Random random;
    bool real_time;
    double started;

    bool hurried; /* a clock has moved although something else could */
    size_t constants, next_collection, busy_rounds, patience;
} Scheduler;

/* Starts the machine. With no seed the order is the plain one. */
Scheduler scheduler_start(Machine *m, const uint64_t *seed, bool real_time);
/* The caller empties the machine's `shown` after each round. */
Round scheduler_round(Scheduler *scheduler);
