/* A key is 64 bits: two flags, the number of the base, and the sorted threads. Those are usually
 * packed as differences, so that making a key looks nothing up. */
#include "explore/machine/worker.h"

enum { THREAD_BITS = 40, BASE_BITS = 22 };
enum { BASE_SKELETON, BASE_THREADS, BASE_TREES };

#define THREADS_LISTED (1ULL << 62) /* the low bits are the number of a list */
#define ALL_LISTED (1ULL << 63)     /* and that list ends with the base */

void worker_free(Worker *w) {
    keys_free(&w->view_keys);
    VEC_FREE(&w->views);
    VEC_FREE(&w->last_view);
    VEC_FREE(&w->inquiries);
    keys_free(&w->answers);
    VEC_FREE(&w->next_inquiries);
    VEC_FREE(&w->current);
    VEC_FREE(&w->words);
    VEC_FREE(&w->wide);
    parted_free(&w->from.parts);
    parted_free(&w->to.parts);

    arena_free(&w->arena);
    core_free(&w->core);
}

static uint32_t number_words(Worker *w, Registry *parts) {
    return part_intern(parts, &w->core.arena, (WordList){w->words.items, w->words.count});
}

static unsigned width_for(size_t threads) {
    return threads == 0 ? 0 : (unsigned)MIN(THREAD_BITS / threads, 32);
}

static uint32_t number_base(Worker *w, const Parted *parts) {
    w->words.count = 0;
    VEC_PUSH(&w->words, parts->skeleton);
    VEC_PUSH(&w->words, (uint32_t)parts->threads.count);
    ids_add(&w->words, parts->trees.items, parts->trees.count);
    return number_words(w, &w->core.store->bases);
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
           number_words(w, &w->core.store->lists);
}

uint32_t base_of(const Store *store, StateKey key) {
    const Part *list = key & ALL_LISTED ? part_at(&store->lists, key_low(key)) : NULL;
    return list ? list->words[list->count - 1]
                : (uint32_t)(key >> THREAD_BITS) & ((1U << BASE_BITS) - 1);
}

void unpack_state(Worker *w, StateKey key, OpenState *state) {
    Parted *parts = &state->parts;
    const Store *store = w->core.store;
    const Part *list = key >= THREADS_LISTED ? part_at(&store->lists, key_low(key)) : NULL;
    state->base = base_of(store, key);
    const Part *base = part_at(&store->bases, state->base);
    size_t count = base->words[BASE_THREADS];
    parts->skeleton = base->words[BASE_SKELETON];
    parts->trees.count = parts->threads.count = 0;
    ids_add(&parts->trees, base->words + BASE_TREES, base->count - BASE_TREES);
    if (list) {
        ids_add(&parts->threads, list->words, count);
        return;
    }
    unsigned width = width_for(count);
    VEC_RESERVE(&parts->threads, count);
    for (uint32_t thread = 0; parts->threads.count < count; key >>= width)
        parts->threads.items[parts->threads.count++] = thread +=
            (uint32_t)(key & ((1ULL << width) - 1));
}

void enter_skeleton(Worker *w, uint32_t skeleton) {
    w->skeleton = skeleton_info(w->core.store, skeleton);
    w->skeleton_id = skeleton;
}

/* A release never disables a call or changes its answer, unless one can ask how things stand. */
static bool is_eager(const Program *program, const ThreadInfo *info) {
    bool can_ask = program->has_atomic || program_keeps_lines(program) ||
                   program->names_site[SITE_SEMAPHORE_ACQUIRE_D];
    return info->simple && info->access_count == 1 && info->accesses[0].kind == USE_RELEASE &&
           !info->accesses[0].killable && !can_ask;
}

static ThreadView *new_view(Worker *w, uint32_t thread) {
    const ThreadInfo *info = thread_info(w->core.store, thread);
    ThreadView *view = ARENA_NEW(&w->arena, ThreadView, 1);
    size_t count = info->simple ? info->access_count : 0;
    *view = (ThreadView){info, w->skeleton_id, ARENA_NEW(&w->arena, PlacedAccess, count),
                         .eager = is_eager(w->core.m->program, info)};
    for (size_t i = 0; i < count; i++) {
        PlacedAccess *access = &view->accesses[i];
        *access = (PlacedAccess){.access = info->accesses[i]};
        if (access->access.begins || access->access.is_own)
            continue;
        view->is_vague = view->is_vague || access->access.on_slot || access->access.resource >= 63;
        view->accessed |= resource_bit(access->access.resource);
        access->place = skeleton_place(w->skeleton, access->access.resource);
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

typedef struct {
    uint64_t thread, access; /* the skeleton and the thread; the token and the tree */
    AccessResult result;
} KnownResult;

static const KnownResult *next_equal(Lookup *lookup, const void *(*next)(Lookup *),
                                     const KnownResult *wanted) {
    const KnownResult *known;
    do
        known = next(lookup);
    while (known && (known->thread != wanted->thread || known->access != wanted->access));
    return known;
}

/* The machine runs with no lock held, so another worker may get there first. */
static const AccessResult *shared_result(Worker *w, const Parted *state, uint32_t thread,
                                         const PlacedAccess *access) {
    KnownResult wanted = {.thread = key_pair(state->skeleton, thread),
                          .access = key_pair(access->access.token, tree_for(state, access))};
    Lookup lookup =
        registry_look(&w->core.store->results, hash_mix(hash_mix(0, wanted.thread), wanted.access));
    const KnownResult *known = next_equal(&lookup, registry_next, &wanted);
    if (known)
        return &known->result;
    wanted.result = core_try_access(&w->core, state, thread, &access->access);
    known = next_equal(&lookup, registry_next_or_hold, &wanted);
    if (known) {
        registry_found(&lookup);
    } else {
        known = arena_copy(&w->core.arena, &wanted, 1, sizeof wanted);
        registry_add(&lookup, known);
    }
    return &known->result;
}

const AccessResult *result_slowly(Worker *w, const Parted *state, uint32_t thread,
                                  PlacedAccess *access) {
    uint32_t tree = tree_for(state, access), slot = tree % COUNT(access->recent);
    access->recent_trees[slot] = tree;
    return access->recent[slot] = shared_result(w, state, thread, access);
}

static uint32_t add_inquiry(Worker *w, const AccessResult *result, size_t seen) {
    VEC_PUSH(&w->inquiries, seen < result->tree_count ? (Inquiry){NULL, result->trees[seen].place}
                                                      : (Inquiry){result, 0});
    return (uint32_t)w->inquiries.count;
}

static const AccessResult *run_begin(Worker *w, const Parted *state, uint32_t thread,
                                     const PlacedAccess *access) {
    AccessResult result = core_try_access(&w->core, state, thread, &access->access);
    return arena_copy(&w->core.arena, &result, 1, sizeof result);
}

/* Which tree a body consults next depends only on those that it has seen. */
const AccessResult *result_of_begin(Worker *w, const Parted *state, uint32_t thread,
                                    PlacedAccess *access) {
    const AccessResult *fresh = access->place == 0 ? run_begin(w, state, thread, access) : NULL;
    uint32_t number = access->place = fresh ? add_inquiry(w, fresh, 0) : access->place;
    for (size_t seen = 1; !w->inquiries.items[number - 1].result; seen++) {
        uint32_t tree = state->trees.items[w->inquiries.items[number - 1].place],
                 answer = keys_intern(&w->answers, key_pair(number, tree));
        if (answer == w->next_inquiries.count) {
            fresh = fresh ? fresh : run_begin(w, state, thread, access);
            VEC_PUSH(&w->next_inquiries, add_inquiry(w, fresh, seen));
        }
        number = w->next_inquiries.items[answer];
    }
    return w->inquiries.items[number - 1].result;
}

const ThreadView *sequel_of(Worker *w, const ThreadView *view, const AccessResult *result) {
    if (!view->info->on_its_own || !w->has_sequels || w->core.engine->stepwise ||
        !core_reduces(&w->core) || result->kind != ACCESS_LOCAL || result->threads.count != 1)
        return NULL;
    const ThreadView *next = view_of(w, result->threads.items[0]);
    return next->info->simple && next->info->access_count == 1 && next->accessed != 0 ? next : NULL;
}
