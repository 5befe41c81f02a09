/* The tree of choices that the threads of a tour share, and the branches still to be taken. A Forks
 * owns each fork until its last holder lets go. Any thread may call any of these. */
#pragma once

#include "support/memory.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct Fork Fork;

/* One way of making the move that stands at this position in the fork's order. */
typedef struct {
    Fork *fork;
    uint32_t position, way;
} Branch;

struct Fork {
    Branch from; /* with no fork at the root */
    uint32_t depth, holders;
    Ids order; /* the moves to be made here. It only grows, and is read through forks_order. */
};

typedef VEC(Branch) Branches;

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    Branches *open; /* by thread */
    size_t threads, idle;
    atomic_bool over;
} Forks;

void forks_init(Forks *forks, size_t threads);
void forks_free(Forks *forks);

/* The caller holds it. */
Fork *fork_new(Forks *forks, Branch from);
void fork_hold(Forks *forks, Fork *fork);
void fork_release(Forks *forks, Fork *fork);

/* Unless the fork's order has one of the moves, it gets the first. */
void forks_demand(Forks *forks, size_t thread, Fork *fork, const Ids *moves);
/* Opens the other ways of a move whose first has been taken. */
void forks_add_ways(Forks *forks, size_t thread, Branch first, size_t ways);
/* The fork's order, up to and with the branch's own move. */
void forks_order(Forks *forks, Branch branch, Ids *out);

/* The thread's deepest branch, or another's shallowest. It waits for one while any thread is at
 * work. The caller holds the fork, and at the end there is none. */
Branch forks_take(Forks *forks, size_t thread);
/* Ends the work early. */
void forks_close(Forks *forks);
