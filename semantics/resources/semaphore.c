/* 7.7.5: SEMAPHORE(a, r) */
#include "semantics/resources/resource.h"

static State semaphore(uint64_t a, uint64_t r) {
    return (State){.maker = SITE_SEMAPHORE, .acquires = a, .releases = r};
}

/* state_R: the states with the greatest a + r. */
static uint64_t semaphore_rank(State q) { return q.acquires + q.releases; }

/* merge_R, clause by clause. */
static Merge semaphore_merge(Heap *heap, State s, State p, State c) {
    (void)heap;
    if (p.acquires == s.acquires && p.releases == s.releases)
        return MERGE_PASSES;
    if (c.acquires == s.acquires && c.releases == s.releases)
        return MERGE_PASSES;
    State m = semaphore(p.acquires + c.acquires - s.acquires, p.releases + c.releases - s.releases);
    return m.acquires <= m.releases ? (Merge){MERGE_STATE, m} : MERGE_FAILS;
}

/* SEMAPHORESITE, Fig. 7.28:  Semaphore(i) creates SEMAPHORE(0, i) */
static Effect semaphore_site(Heap *heap, SiteCall call) {
    Value i = call.arguments[0];
    if (!is_small(i) || small_of(i) < 0)
        return refuses(argument_error(heap, call, "an integer from 0 up to 2 ** 62", i));
    return creates(RULE_SEMAPHORESITE, semaphore(0, (uint64_t)small_of(i)));
}

/* ACQUIRESITE, Fig. 7.28:  on SEMAPHORE(a, r) with a < r, Acquire_R() writes SEMAPHORE(a + 1, r) */
static Effect acquire_site(State q) {
    return q.acquires < q.releases
               ? writes(RULE_ACQUIRESITE, SIGNAL, semaphore(q.acquires + 1, q.releases))
               : BLOCKS;
}

/* RELEASESITE, Fig. 7.28:  on SEMAPHORE(a, r), Release_R() writes SEMAPHORE(a, r + 1) */
static Effect release_site(State q) {
    return writes(RULE_RELEASESITE, SIGNAL, semaphore(q.acquires, q.releases + 1));
}

static Effect semaphore_operate(const Operation *operation) {
    return site_of(operation->call.callee) == SITE_SEMAPHORE_RELEASE ? release_site(operation->q)
                                                                     : acquire_site(operation->q);
}

static void semaphore_print(Text *out, State q) {
    text_format(out, "SEMAPHORE(%lu, %lu)", (unsigned long)q.acquires, (unsigned long)q.releases);
}

const ResourceType semaphore_type = {semaphore_rank, semaphore_merge, semaphore_site,
                                     semaphore_operate, semaphore_print};
