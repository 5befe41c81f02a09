/* Runs one execution on the machine. It is fair: in each round every token that can move does. A
 * Scheduler borrows its machine. */
#pragma once

#include "semantics/machine/machine.h"
#include "support/random.h"

typedef enum {
    ROUND_MOVED,
    ROUND_SLEEPS, /* nothing can move before an errand brings something, or a timer is due */
    ROUND_ENDED,
} Round;

typedef struct Scheduler {
    Machine *machine;
    bool shuffles; /* otherwise the races of a round go in the order in which they were reached */
    Random random;
    bool real_time;
    double started;
    bool follows; /* another machine moves the clock */

    bool hurried; /* a clock has moved although something else could */
    size_t constants, next_collection, busy_rounds, patience;
} Scheduler;

/* With no seed the order is the plain one. The second also starts the program's goal. */
Scheduler scheduler_new(Machine *m, const uint64_t *seed, bool real_time);
Scheduler scheduler_start(Machine *m, const uint64_t *seed, bool real_time);
/* The caller empties the machine's `shown` after each round. */
Round scheduler_round(Scheduler *scheduler);
/* An errand has been busy until this round. */
static inline void scheduler_reach(Scheduler *scheduler, size_t round) {
    scheduler->busy_rounds = MAX(scheduler->busy_rounds, round);
}
/* After a wait that was no timer's, moves a real clock up to the present. It stops short of the
 * next deadline, so that timers still fire in their order. */
void scheduler_catch_up(Scheduler *scheduler);
/* Fires the next timer of a simulated clock, if so many real seconds cover its delay. */
bool scheduler_pace(Scheduler *scheduler, double waited);
/* After ROUND_SLEEPS: the seconds until a timer is due, or INFINITY. */
double scheduler_sleep(const Scheduler *scheduler);
