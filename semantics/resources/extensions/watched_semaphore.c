/* The semaphore of 7.7.5, with snoop. */
#include "semantics/resources/extensions/methods.h"

static uint64_t rank(State q) { return semaphore_type.rank(q); }

static Merge merge(Heap *heap, State branch, State parent, State child) {
    return semaphore_type.merge(heap, branch, parent, child);
}

static Effect create(Heap *heap, SiteCall call) { return semaphore_type.create(heap, call); }

static Effect snoop(const Operation *operation, bool halting) {
    if (operation->around->in_transaction)
        return outside_only(operation);
    if (operation->around->awaited)
        return heeding_line(reads(RULE_LIBRARYSITE, SIGNAL));
    return halting ? reads(RULE_LIBRARYSITE, STOP) : BLOCKS;
}

static Effect operate(const Operation *operation) {
    Site method = site_of(operation->call.callee);
    return method == SITE_SEMAPHORE_SNOOP || method == SITE_SEMAPHORE_SNOOP_D
               ? snoop(operation, method == SITE_SEMAPHORE_SNOOP_D)
               : semaphore_type.operate(operation);
}

static void print(Text *out, State q) { semaphore_type.print(out, q); }

const ResourceType watched_semaphore_type = {rank, merge, create, operate, print};
