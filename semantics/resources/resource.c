#include "semantics/resources/resource.h"

#include "semantics/resources/methods.h"
#include "semantics/values/members.h"

static const ResourceType *type_of(Site maker) {
    switch (maker) {
    case SITE_GUARD: return &guard_type;
    case SITE_REF: return &ref_type;
    case SITE_CELL: return &cell_type;
    case SITE_CHANNEL: return &channel_type;
    case SITE_SEMAPHORE: return &semaphore_type;
    default: return &library_type;
    }
}

uint64_t state_rank(State q) {
    return type_of(q.maker)->rank(q) + (q.maker == SITE_CHANNEL && q.closed);
}

/* Closing a channel conflicts with whatever a transaction has done to it. */
Merge state_merge(Heap *heap, State branch, State parent, State child) {
    if (branch.maker == SITE_CHANNEL && parent.closed != branch.closed &&
        !state_equal(child, branch))
        return MERGE_FAILS;
    Merge merge = type_of(branch.maker)->merge(heap, branch, parent, child);
    merge.state.closed = merge.kind == MERGE_STATE && parent.closed;
    return merge;
}

void state_print(Text *out, State q) { type_of(q.maker)->print(out, q); }

bool state_equal(State a, State b) {
    return a.maker == b.maker && a.claimed == b.claimed && same(a.contents, b.contents) &&
           a.gets == b.gets && a.puts == b.puts;
}

uint64_t state_hash(State q) {
    return hash_mix(
        hash_mix(value_hash(q.contents), q.gets << 16 | (uint64_t)q.maker << 1 | q.claimed),
        q.puts);
}

static bool has_two_counts(State q) { return q.maker == SITE_CHANNEL || q.maker == SITE_SEMAPHORE; }

uint64_t state_base(State q) { return has_two_counts(q) ? q.gets : q.writes; }

State state_lowered(State q, uint64_t base) {
    q.puts -= base;
    q.gets -= has_two_counts(q) ? base : 0;
    return q;
}

State state_following(State before, State now, State q) {
    uint64_t gets = q.gets - before.gets, puts = q.puts - before.puts;
    uint64_t both = has_two_counts(q) ? MIN(gets, puts) : puts;
    /* A semaphore's merge asks only whether it has changed, and a channel's which ends have. */
    uint64_t spare = both - (both > 0 && (q.maker != SITE_SEMAPHORE || gets == puts));
    q.gets = now.gets + gets - (has_two_counts(q) ? spare : 0);
    q.puts = now.puts + puts - spare;
    return q;
}

Effect resource_create(Heap *heap, SiteCall call) {
    Effect effect = type_of(site_of(call.callee))->create(heap, call);
    effect.next.maker = site_of(call.callee);
    return effect;
}

/* A guard is itself a site. Any other resource is a record of its methods. */
Value resource_value(Heap *heap, SiteCall call, uint32_t resource) {
    Site maker = site_of(call.callee);
    bool sized = maker == SITE_ARRAY || maker == SITE_BOUNDED;
    Value value =
        value_compound(heap, VALUE_RESOURCE, resource,
                       (Value[]){small(maker), sized ? call.arguments[0] : STOP}, sized ? 2 : 1);
    if (maker == SITE_CONSTRUCTOR)
        return constructor_value(heap, call.arguments[0], value, call.arguments[1]);
    return maker == SITE_GUARD ? site_bound(heap, SITE_GUARD_CLAIM, value) : value;
}

Effect resource_operate(const Operation *operation) {
    Effect effect = operate_with_methods(operation, type_of(operation->q.maker));
    effect.next.maker = operation->q.maker;
    return effect;
}
