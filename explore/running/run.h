/* One execution on the machine, for `ora run` or for a host. A Run borrows its machine, and owns
 * the rest until run_free. It must not move. */
#pragma once

#include "explore/executions/retrace.h"
#include "explore/running/team.h"

typedef struct {
    const uint64_t *seed; /* NULL for a fixed order */
    bool real_time;
    double seconds;                    /* after which it stops the budget; 0 for no limit */
    size_t jobs;                       /* threads, if more than 1 */
    bool eager;                        /* see team.h */
    bool keeps_outcome, keeps_outline; /* a long run would fill the memory with either */
} RunOptions;

/* A call that waits for ever. */
typedef struct {
    Text text;
    const Origin *origin;
} Waiting;

typedef VEC(Waiting) WaitingCalls;

typedef struct {
    Machine *machine;
    Scheduler scheduler;
    Bell bell; /* for couriers, and for whoever stops the budget */
    Team *team;
    double deadline;
    size_t rounds;
    Status status; /* STATUS_RUNNING until it has ended by itself */

    bool keeps_items;
    Ids items;
    Outputs outputs;
    Marks marks;
} Run;

/* The caller then gives the machine its first tokens, and any couriers. */
void run_begin(Run *run, Machine *machine, const RunOptions *options);
/* Goes on until the machine's `shown` has something new, and then returns true. False at the end,
 * or at a stop of the budget. */
bool run_advance(Run *run);
/* Stops the budget if the time is up. */
void run_heed_deadline(Run *run, double now);

/* If it kept its outcome. */
Outcome run_outcome(Run *run);
/* Adds the calls that wait on a machine that is blocked. */
void list_waiting_calls(Machine *m, WaitingCalls *out);
void waiting_free(WaitingCalls *calls);
/* The same execution on the rules, for a run that ended unhurried and kept its outline. The caller
 * frees it. */
Retraced run_retrace(Run *run);
void run_free(Run *run);
