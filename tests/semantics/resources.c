/* Every clause of every merge. */
#include "tests/harness.h"

#include "semantics/values/sequence.h"

#define GUARD(b)                                                                                   \
    { .maker = SITE_GUARD, .claimed = (b) }
#define REF(n)                                                                                     \
    { .maker = SITE_REF, .writes = (n) }
#define SEMAPHORE(a, r)                                                                            \
    { .maker = SITE_SEMAPHORE, .acquires = (a), .releases = (r) }
/* Its items are the numbers from g up to p. */
#define CHANNEL(g, p)                                                                              \
    { .maker = SITE_CHANNEL, .gets = (g), .puts = (p) }

static const struct {
    State branch, parent, child;
    const char *result;
} merges[] = {
    {GUARD(false), GUARD(false), GUARD(true), "pass"},
    {GUARD(false), GUARD(true), GUARD(false), "pass"},
    {GUARD(true), GUARD(true), GUARD(true), "pass"},
    {GUARD(false), GUARD(true), GUARD(true), "fail"},
    {REF(1), REF(1), REF(3), "pass"},
    {REF(1), REF(3), REF(1), "pass"},
    {REF(1), REF(2), REF(2), "fail"},
    {CHANNEL(0, 2), CHANNEL(0, 2), CHANNEL(1, 3), "pass"},
    {CHANNEL(0, 2), CHANNEL(1, 3), CHANNEL(0, 2), "pass"},
    {CHANNEL(1, 4), CHANNEL(1, 6), CHANNEL(3, 4), "CHANNEL([3, 4, 5], 3, 6)"},
    {CHANNEL(1, 4), CHANNEL(2, 4), CHANNEL(1, 5), "CHANNEL([2, 3, 4], 2, 5)"},
    {CHANNEL(0, 2), CHANNEL(1, 2), CHANNEL(1, 2), "fail"},
    {CHANNEL(0, 2), CHANNEL(0, 3), CHANNEL(0, 3), "fail"},
    {CHANNEL(0, 2), CHANNEL(1, 3), CHANNEL(1, 2), "fail"},
    {SEMAPHORE(1, 2), SEMAPHORE(1, 2), SEMAPHORE(2, 2), "pass"},
    {SEMAPHORE(1, 2), SEMAPHORE(2, 2), SEMAPHORE(1, 2), "pass"},
    {SEMAPHORE(1, 2), SEMAPHORE(2, 3), SEMAPHORE(2, 2), "SEMAPHORE(3, 3)"},
    {SEMAPHORE(1, 2), SEMAPHORE(2, 2), SEMAPHORE(2, 2), "fail"},
};

static State filled(Heap *heap, State q) {
    if (q.maker == SITE_CHANNEL) {
        q.items = NIL;
        for (uint64_t i = q.gets; i < q.puts; i++)
            q.items = sequence_set(heap, q.items, i - q.gets, small((int64_t)i));
    }
    return q;
}

TEST_TABLE(merge_follows_its_clauses, merges) {
    Heap heap = {0};
    Merge merge = state_merge(&heap, filled(&heap, merges[row].branch),
                              filled(&heap, merges[row].parent), filled(&heap, merges[row].child));
    Text text = {0};
    if (merge.kind == MERGE_STATE)
        state_print(&text, merge.state);
    else
        text_add(&text, merge.kind == MERGE_PASS ? "pass" : "fail");
    ck_assert_str_eq(keep(&text), merges[row].result);
    heap_free(&heap);
}

TEST(a_sequence_has_one_shape_however_it_was_built) {
    Heap heap = {0};
    for (uint64_t length = 0; length < 40; length++) {
        Value direct = filled(&heap, (State)CHANNEL(7, 7 + length)).items, uniform = NIL;
        ck_assert(same(sequence_drop(&heap, filled(&heap, (State)CHANNEL(0, 7 + length)).items, 7),
                       direct));
        for (size_t i = 0; i < length; i++) {
            ck_assert_int_eq(small_of(sequence_get(direct, i)), 7 + i);
            uniform = sequence_set(&heap, uniform, i, SIGNAL);
        }
        ck_assert(same(sequence_repeat(&heap, SIGNAL, length), uniform));
    }
    heap_free(&heap);
}
