/* A key is 64 bits: two flags, the number of the base, and the sorted threads. Those are usually
 * packed as differences, so that making a key looks nothing up. */
#include "explore/machine/worker.h"

enum { THREAD_BITS = 40, BASE_BITS = 22 };
enum { BASE_SKELETON, BASE_THREADS, BASE_TREES };

#define THREADS_LISTED (1ULL << 62) /* the low bits are the number of a list */
#define ALL_LISTED (1ULL << 63)     /* and that list ends with the base */

void worker_free(Worker *w) {
    Seen *seen[] = {&w->bases, &w->lists};
    for (size_t i = 0; i < COUNT(seen); i++) {
        table_free(&seen[i]->table);
        VEC_FREE(&seen[i]->by_id);
    }
    keys_free(&w->view_keys);
    keys_free(&w->result_keys);
    VEC_FREE(&w->views);
    VEC_FREE(&w->last_view);
    VEC_FREE(&w->results);
    VEC_FREE(&w->current);
    VEC_FREE(&w->words);
    VEC_FREE(&w->wide);
    parted_free(&w->from.parts);
    parted_free(&w->to.parts);
    arena_free(&w->arena);
}

static void lock(Worker *w) {
    if (!w->locked)
        core_lock(w->core);
}

static void unlock(Worker *w) {
    if (!w->locked)
        pthread_mutex_unlock(&w->core->lock);
}

static const uint32_t *list_by_id(Worker *w, Seen *seen, const Words *shared, uint32_t id) {
    if (id < seen->by_id.count && seen->by_id.items[id])
        return seen->by_id.items[id];
    while (seen->by_id.count <= id)
        VEC_PUSH(&seen->by_id, NULL);
    lock(w);
    seen->by_id.items[id] = words_get(shared, id).items - 1;
    unlock(w);
    return seen->by_id.items[id];
}

/* Of the words in w->words. A caller that has the lock anyway needs no index of its own. */
static uint32_t id_of_list(Worker *w, Seen *seen, Words *shared) {
    const uint32_t *items = w->words.items;
    size_t count = w->words.count;
    if (w->locked)
        return words_intern(shared, items, count);
    Probe probe = table_probe(&seen->table, hash_bytes(items, count * sizeof *items));
    while (table_next(&seen->table, &probe)) {
        const uint32_t *list = seen->by_id.items[probe.id];
        if (list[0] == count && memcmp(list + 1, items, count * sizeof *items) == 0)
            return probe.id;
    }
    lock(w);
    uint32_t id = words_intern(shared, items, count);
    unlock(w);
    list_by_id(w, seen, shared, id);
    table_insert(&seen->table, &probe, id);
    return id;
}

static unsigned width_for(size_t threads) {
    return threads == 0 ? 0 : (unsigned)MIN(THREAD_BITS / threads, 32);
}

static uint32_t number_base(Worker *w, const Parted *parts) {
    w->words.count = 0;
    VEC_PUSH(&w->words, parts->skeleton);
    VEC_PUSH(&w->words, (uint32_t)parts->threads.count);
    ids_add(&w->words, parts->trees.items, parts->trees.count);
    return id_of_list(w, &w->bases, &w->core->bases);
}

StateKey pack_state(Worker *w, OpenState *state) {
    const Ids *threads = &state->parts.threads;
    if (state->base == 0)
        state->base = number_base(w, &state->parts);
    unsigned width = width_for(threads->count);
    uint64_t packed = 0, largest = 0;
    for (size_t i = threads->count; i-- > 0;) {
        uint64_t difference = threads->items[i] - (i > 0 ? threads->items[i - 1] : 0);
        packed = packed << width | difference;
        largest |= difference;
    }
    bool base_fits = state->base >> BASE_BITS == 0;
    if (base_fits && largest >> width == 0)
        return (uint64_t)state->base << THREAD_BITS | packed;
    w->words.count = 0;
    ids_add(&w->words, threads->items, threads->count);
    if (!base_fits)
        VEC_PUSH(&w->words, state->base);
    return (base_fits ? THREADS_LISTED | (uint64_t)state->base << THREAD_BITS : ALL_LISTED) |
           id_of_list(w, &w->lists, &w->core->lists);
}

void unpack_state(Worker *w, StateKey key, OpenState *state) {
    Parted *parts = &state->parts;
    const uint32_t *list =
        key >= THREADS_LISTED ? list_by_id(w, &w->lists, &w->core->lists, key_low(key)) : NULL;
    state->base =
        key & ALL_LISTED ? list[list[0]] : (uint32_t)(key >> THREAD_BITS) & ((1U << BASE_BITS) - 1);
    const uint32_t *base = list_by_id(w, &w->bases, &w->core->bases, state->base);
    size_t count = base[1 + BASE_THREADS];
    parts->skeleton = base[1 + BASE_SKELETON];
    parts->trees.count = parts->threads.count = 0;
    ids_add(&parts->trees, base + 1 + BASE_TREES, base[0] - BASE_TREES);
    if (list) {
        ids_add(&parts->threads, list + 1, count);
        return;
    }
    unsigned width = width_for(count);
    VEC_RESERVE(&parts->threads, count);
    for (uint32_t thread = 0; parts->threads.count < count; key >>= width)
        parts->threads.items[parts->threads.count++] = thread +=
            (uint32_t)(key & ((1ULL << width) - 1));
}

void enter_skeleton(Worker *w, uint32_t skeleton) {
    if (w->skeleton_id == skeleton)
        return;
    lock(w);
    w->skeleton = skeleton_info(&w->core->store, skeleton);
    unlock(w);
    w->skeleton_id = skeleton;
}

/* A release never disables a call or changes its answer, unless one can ask how things stand. */
static bool is_eager(const Program *program, const ThreadInfo *info) {
    bool can_ask = program_keeps_lines(program) || program->names_site[SITE_SEMAPHORE_ACQUIRE_D];
    return info->simple && info->access_count == 1 && info->accesses[0].kind == USE_RELEASE &&
           !info->accesses[0].killable && !can_ask;
}

static ThreadView *new_view(Worker *w, uint32_t thread) {
    lock(w);
    const ThreadInfo *info = thread_info(&w->core->store, thread);
    unlock(w);
    ThreadView *view = ARENA_NEW(&w->arena, ThreadView, 1);
    size_t count = info->simple ? info->access_count : 0;
    *view = (ThreadView){info, w->skeleton_id, ARENA_NEW(&w->arena, PlacedAccess, count),
                         w->reduces && is_eager(w->core->m->program, info), 0};
    for (size_t i = 0; i < count; i++) {
        PlacedAccess *access = &view->accesses[i];
        *access = (PlacedAccess){.access = info->accesses[i], .id = w->access_count++};
        view->accessed |= resource_bit(access->access.resource);
        while (w->skeleton->resources.items[access->place] != access->access.resource)
            access->place++;
    }
    return view;
}

const ThreadView *view_slowly(Worker *w, uint32_t thread) {
    uint32_t number = keys_intern(&w->view_keys, key_pair(w->skeleton_id, thread));
    if (number == w->views.count)
        VEC_PUSH(&w->views, new_view(w, thread));
    while (w->last_view.count <= thread)
        VEC_PUSH(&w->last_view, NULL);
    return w->last_view.items[thread] = w->views.items[number];
}

const AccessResult *result_slowly(Worker *w, const Parted *state, uint32_t thread,
                                  PlacedAccess *access) {
    uint32_t tree = state->trees.items[access->place], slot = tree % COUNT(access->recent);
    uint32_t number = keys_intern(&w->result_keys, key_pair(access->id, tree));
    if (number == w->results.count) {
        lock(w);
        AccessResult result =
            core_try_access(w->core, state, thread, &access->access, access->place);
        unlock(w);
        VEC_PUSH(&w->results, arena_copy(&w->arena, &result, 1, sizeof result));
    }
    access->recent_trees[slot] = tree;
    return access->recent[slot] = w->results.items[number];
}
