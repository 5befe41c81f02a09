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
    size_t constants, next_collection, rounds;
    /* Since the machine and its errands were last idle. Errands go at their own speeds, so while
     * any works the count is that of the slowest, as if all took their rounds together. */
    size_t busy_rounds, patience;
    size_t latest_return; /* the furthest round at which an errand has ended or come to rest */
} Scheduler;

/* With no seed the order is the plain one. The second also starts the program's goal. */
Scheduler scheduler_new(Machine *m, const uint64_t *seed, bool real_time);
Scheduler scheduler_start(Machine *m, const uint64_t *seed, bool real_time);
/* The caller empties the machine's `shown` after each round. */
Round scheduler_round(Scheduler *scheduler);
/* The round from which an errand that now begins, or wakes, counts its own. */
static inline size_t scheduler_departure(const Scheduler *scheduler) {
    return MAX(scheduler->busy_rounds, scheduler->latest_return);
}
static inline void scheduler_return(Scheduler *scheduler, size_t round) {
    scheduler->latest_return = MAX(scheduler->latest_return, round);
}
/* After the couriers have delivered. Returns whether the clocks have just waited long enough. */
bool scheduler_follow_errands(Scheduler *scheduler);
/* After a wait that was no timer's, moves a real clock up to the present. It stops short of the
 * next deadline, so that timers still fire in their order. */
void scheduler_catch_up(Scheduler *scheduler);
/* Fires the next timer of a simulated clock, if so many real seconds cover its delay. */
bool scheduler_pace(Scheduler *scheduler, double waited);
/* After ROUND_SLEEPS: the seconds until a timer is due, or INFINITY. */
double scheduler_sleep(const Scheduler *scheduler);
