#include "explore/tour/forks.h"

#include <stdlib.h>
#include <string.h>

void forks_init(Forks *forks, size_t threads) {
    *forks = (Forks){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER, NEW(Branches, threads),
                     .threads = threads};
}

static void release_locked(Fork *fork) {
    while (fork && --fork->holders == 0) {
        Fork *parent = fork->from.fork;
        VEC_FREE(&fork->order);
        free(fork);
        fork = parent;
    }
}

void forks_free(Forks *forks) {
    for (Branches *open = forks->open; open < forks->open + forks->threads; open++) {
        for (size_t i = 0; i < open->count; i++)
            release_locked(open->items[i].fork);
        VEC_FREE(open);
    }
    free(forks->open);
    pthread_mutex_destroy(&forks->lock);
    pthread_cond_destroy(&forks->wake);
}

void fork_hold(Forks *forks, Fork *fork) {
    pthread_mutex_lock(&forks->lock);
    fork->holders++;
    pthread_mutex_unlock(&forks->lock);
}

Fork *fork_new(Forks *forks, Branch from) {
    Fork *fork = NEW(Fork, 1);
    *fork = (Fork){from, from.fork ? from.fork->depth + 1 : 0, .holders = 1};
    if (from.fork)
        fork_hold(forks, from.fork);
    return fork;
}

void fork_release(Forks *forks, Fork *fork) {
    pthread_mutex_lock(&forks->lock);
    release_locked(fork);
    pthread_mutex_unlock(&forks->lock);
}

static void open_locked(Forks *forks, size_t thread, Branch branch) {
    branch.fork->holders++;
    VEC_PUSH(&forks->open[thread], branch);
    if (forks->idle > 0 && forks->open[thread].count > 1)
        pthread_cond_signal(&forks->wake);
}

void forks_demand(Forks *forks, size_t thread, Fork *fork, const Ids *moves) {
    pthread_mutex_lock(&forks->lock);
    bool has_one = false;
    for (size_t i = 0; i < moves->count && !has_one; i++)
        has_one = ids_contain(&fork->order, moves->items[i]);
    if (!has_one) {
        VEC_PUSH(&fork->order, moves->items[0]);
        open_locked(forks, thread, (Branch){fork, (uint32_t)fork->order.count - 1, 0});
    }
    pthread_mutex_unlock(&forks->lock);
}

void forks_add_ways(Forks *forks, size_t thread, Branch first, size_t ways) {
    pthread_mutex_lock(&forks->lock);
    for (first.way = 1; first.way < ways; first.way++)
        open_locked(forks, thread, first);
    pthread_mutex_unlock(&forks->lock);
}

void forks_order(Forks *forks, Branch branch, Ids *out) {
    pthread_mutex_lock(&forks->lock);
    out->count = 0;
    ids_add(out, branch.fork->order.items, branch.position + 1);
    pthread_mutex_unlock(&forks->lock);
}

static Branch remove_branch(Branches *open, bool deepest) {
    size_t best = 0;
    for (size_t i = 1; i < open->count; i++)
        if (ORDER(open->items[i].fork->depth, open->items[best].fork->depth) == (deepest ? 1 : -1))
            best = i;
    Branch branch = open->items[best];
    memmove(open->items + best, open->items + best + 1, (--open->count - best) * sizeof branch);
    return branch;
}

/* Another thread's last branch is the one that it is about to take. */
static Branch find_locked(Forks *forks, size_t thread) {
    if (forks->open[thread].count > 0)
        return remove_branch(&forks->open[thread], true);
    for (size_t other = 0; other < forks->threads; other++)
        if (forks->open[other].count > 1)
            return remove_branch(&forks->open[other], false);
    return (Branch){0};
}

Branch forks_take(Forks *forks, size_t thread) {
    pthread_mutex_lock(&forks->lock);
    Branch branch = {0};
    while (!forks->over && !(branch = find_locked(forks, thread)).fork) {
        if (++forks->idle == forks->threads) {
            forks->over = true;
            pthread_cond_broadcast(&forks->wake);
        } else {
            pthread_cond_wait(&forks->wake, &forks->lock);
        }
        forks->idle--;
    }
    pthread_mutex_unlock(&forks->lock);
    return branch;
}

void forks_close(Forks *forks) {
    pthread_mutex_lock(&forks->lock);
    forks->over = true;
    pthread_cond_broadcast(&forks->wake);
    pthread_mutex_unlock(&forks->lock);
}
