/* A call of a function that another thread works on, with a confined machine and a heap of its own.
 * It takes only the steps that nothing else can see, and is over when it needs any other. A Task
 * borrows the program and its DAG, and owns the rest. One thread uses it at a time. */
#pragma once

#include "semantics/machine/errands.h"
#include "semantics/machine/homecoming.h"
#include "semantics/machine/scheduler.h"

/* What a task's team knows, and its threads may read at any time. */
typedef struct {
    atomic_bool hungry;   /* threads lack work */
    atomic_bool *in_debt; /* by function: its calls have not been worth sending */
} Prospects;

typedef struct Task {
    Courier sentry; /* sees its calls, to tell when it had better be split */
    Budget budget;
    Abroad abroad;
    Scheduler scheduler;
    const Function *function;
    const Prospects *prospects;
    TokenList parked; /* at calls that could be tasks themselves */
    bool probing, parked_itself, parked_other;
    atomic_size_t rounds;
    double worked; /* in seconds */

    /* For its team. */
    struct Task *next;
    uint32_t errand;
    size_t born; /* the round at home */
    double cost;
    bool dismissed;
} Task;

Task *task_new(const Scheduler *home, const Prospects *prospects);
/* For a task that is new or over. */
void task_begin(Task *task, Scheduler *home, uint32_t errand, const Function *function);
/* Works for about so long, and returns whether it is over. */
bool task_work(Task *task, double seconds);
void task_free(Task *task);
