/* One thread of a search on the machine. What any worker has learnt of a step is kept in the store,
 * so a step that has been seen before does not need the machine. A Worker owns its core, its
 * views and its lists. */
#pragma once

#include "explore/machine/core.h"

/* An access of a thread in a skeleton. */
typedef struct {
    Access access;
    uint32_t place; /* of its resource in the skeleton; for a begin, its first inquiry plus one */
    /* Its latest results, by the low bits of the tree. */
    const AccessResult *recent[16];
    uint32_t recent_trees[16];
} PlacedAccess;

typedef struct {
    const ThreadInfo *info;
    uint32_t skeleton;
    PlacedAccess *accesses;
    bool eager;    /* its one access commutes with everything */
    bool is_vague; /* a mask says little of what it accesses: an array, or a resource past the last
                      bit */
    uint64_t accessed;
} ThreadView;

/* What is known of a body that has seen some trees: its result, or else the next that it consults.
 */
typedef struct {
    const AccessResult *result;
    uint32_t place;
} Inquiry;

/* A state, taken apart. */
typedef struct {
    Parted parts;
    uint32_t base; /* the number of its skeleton, trees and count of threads; 0 if not yet known */
} OpenState;

typedef struct {
    Core core;
    bool chains; /* it takes releases at once */
    bool has_sequels;
    const SkeletonInfo *skeleton;
    uint32_t skeleton_id;
    Keys view_keys;
    VEC(ThreadView *) views, last_view; /* by key, and by thread */
    VEC(Inquiry) inquiries;
    Keys answers;       /* an inquiry and a tree */
    Ids next_inquiries; /* by answer */
    Arena arena;

    OpenState from, to;
    VEC(const ThreadView *) current;
    Ids words, wide;
    char padding[64];
} Worker;

void worker_free(Worker *w);

StateKey pack_state(Worker *w, OpenState *state);
uint32_t base_of(const Store *store, StateKey key);
void unpack_state(Worker *w, StateKey key, OpenState *state);

void enter_skeleton(Worker *w, uint32_t skeleton);
const ThreadView *view_slowly(Worker *w, uint32_t thread);
const AccessResult *result_slowly(Worker *w, const Parted *state, uint32_t thread,
                                  PlacedAccess *access);

const AccessResult *result_of_begin(Worker *w, const Parted *state, uint32_t thread,
                                    PlacedAccess *access);

/* In the skeleton last entered. */
static inline const ThreadView *view_of(Worker *w, uint32_t thread) {
    const ThreadView *view = thread < w->last_view.count ? w->last_view.items[thread] : NULL;
    return view && view->skeleton == w->skeleton_id ? view : view_slowly(w, thread);
}

/* For an access that has none, its choice stands in. */
static inline uint32_t tree_for(const Parted *state, const PlacedAccess *access) {
    return access->access.is_own ? access->access.choice + 1 : state->trees.items[access->place];
}

static inline const AccessResult *result_of(Worker *w, const Parted *state, uint32_t thread,
                                            PlacedAccess *access) {
    if (access->access.begins)
        return result_of_begin(w, state, thread, access);
    uint32_t tree = tree_for(state, access), slot = tree % COUNT(access->recent);
    return access->recent_trees[slot] == tree ? access->recent[slot]
                                              : result_slowly(w, state, thread, access);
}

/* A thread's own race can wait until the call that follows it, and be taken with that. This gives
 * the thread as it stands between the two, or NULL. */
const ThreadView *sequel_of(Worker *w, const ThreadView *view, const AccessResult *result);

enum { MOST_THREADS = 64 };

/* Of the threads of `from`, whose views are in `current`: a set that is enough to expand, as a
 * mask of their places. 0 if only all of them are. */
uint64_t stubborn_threads(Worker *w);
