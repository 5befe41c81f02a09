/* The tables that several threads fill at once. `make test-threads` runs these too. */
#include "tests/harness.h"

#include "support/crew.h"

enum { THREADS = 4, ITEMS = 20000 };

/* Each thread meets every item, in an order of its own. */
static size_t item_at(size_t thread, size_t turn) {
    static const size_t strides[THREADS] = {1, 3, 7, ITEMS - 1};
    return turn * strides[thread] % ITEMS;
}

static void run_on_threads(Job *job) {
    Crew *crew = crew_new(THREADS);
    crew_run(crew, job);
    crew_free(crew);
}

typedef struct {
    Job job;
    Registry registry;
    size_t items[THREADS][ITEMS];
    uint32_t ids[THREADS][ITEMS];
} Registering;

/* Eight items share each hash. */
static uint32_t number_item(Registry *registry, const size_t *item) {
    Lookup lookup = registry_look(registry, hash_mix(0, *item / 8));
    for (const size_t *old; (old = registry_next_or_hold(&lookup));)
        if (*old == *item)
            return registry_found(&lookup);
    return registry_add(&lookup, item);
}

static void register_all(Job *job, size_t thread) {
    Registering *r = (Registering *)job;
    for (size_t turn = 0; turn < ITEMS; turn++) {
        size_t item = item_at(thread, turn);
        r->items[thread][item] = item;
        r->ids[thread][item] = number_item(&r->registry, &r->items[thread][item]);
    }
}

TEST(a_registry_gives_each_item_one_number_while_it_grows) {
    Registering *r = NEW(Registering, 1);
    r->job.run = register_all;
    r->registry.shared = true;
    run_on_threads(&r->job);
    size_t right = 0;
    for (size_t thread = 0; thread < THREADS; thread++)
        for (size_t item = 0; item < ITEMS; item++)
            right += *(const size_t *)registry_item(&r->registry, r->ids[thread][item]) == item;
    ck_assert_uint_eq(r->registry.count, ITEMS);
    ck_assert_uint_eq(right, (size_t)THREADS * ITEMS);
    registry_free(&r->registry);
    free(r);
}

typedef struct {
    Job job;
    Keys keys;
    KeyRange ranges[THREADS];
} Numbering;

/* Half of a thread's keys are its own. */
static uint64_t key_at(size_t thread, size_t turn) {
    size_t item = item_at(thread, turn);
    return key_pair(item % 2 == 0 ? 0 : (uint32_t)thread, (uint32_t)item);
}

static void number_all(Job *job, size_t thread) {
    Numbering *n = (Numbering *)job;
    for (size_t turn = 0; turn < ITEMS; turn++)
        keys_intern_in(&n->keys, &n->ranges[thread], key_at(thread, turn));
}

TEST(keys_that_threads_add_end_up_numbered_without_gaps) {
    Numbering n = {.job.run = number_all};
    keys_intern(&n.keys, key_at(0, 0));
    keys_reserve(&n.keys, (size_t)THREADS * ITEMS);
    for (uint32_t i = 0; i < THREADS; i++)
        n.ranges[i].first = 1 + i * ITEMS;
    run_on_threads(&n.job);
    for (size_t i = 0; i < THREADS; i++)
        keys_adopt(&n.keys, &n.ranges[i]);
    for (size_t i = 0; i < THREADS; i++) {
        keys_renumber(&n.keys, &n.ranges[i]);
        VEC_FREE(&n.ranges[i].slots);
    }
    size_t right = 0, count = ITEMS / 2 + THREADS * ITEMS / 2;
    for (size_t thread = 0; thread < THREADS; thread++) {
        for (size_t turn = 0; turn < ITEMS; turn++) {
            uint32_t id = keys_intern(&n.keys, key_at(thread, turn));
            right += id < count && n.keys.keys.items[id] == key_at(thread, turn);
        }
    }
    ck_assert_uint_eq(n.keys.keys.count, count);
    ck_assert_uint_eq(right, (size_t)THREADS * ITEMS);
    keys_free(&n.keys);
}
