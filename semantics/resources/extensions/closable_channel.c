/* The channel of 7.7.4, with getAll and with closing. */
#include "semantics/resources/extensions/methods.h"
#include "semantics/values/sequence.h"

static uint64_t rank(State q) { return channel_type.rank(q) + q.closed; }

/* Closing a channel conflicts with whatever a transaction has done to it. */
static Merge merge(Heap *heap, State branch, State parent, State child) {
    if (parent.closed != branch.closed && !state_equal(child, branch))
        return MERGE_FAILS;
    Merge merged = channel_type.merge(heap, branch, parent, child);
    merged.state.closed = merged.kind == MERGE_STATE && parent.closed;
    return merged;
}

static Effect create(Heap *heap, SiteCall call) { return channel_type.create(heap, call); }

static Effect get_all(Heap *heap, State q) {
    Value items = sequence_to_list(heap, q.items, q.puts - q.gets);
    return q.gets == q.puts
               ? reads(RULE_LIBRARYSITE, NIL)
               : writes(RULE_LIBRARYSITE, items,
                        (State){.closed = q.closed, .items = NIL, .gets = q.puts, .puts = q.puts});
}

static Effect close_channel(const Operation *operation) {
    State q = operation->q;
    if (operation->around->in_transaction)
        return outside_only(operation);
    q.closed = true;
    return operation->q.closed ? reads(RULE_LIBRARYSITE, SIGNAL)
                               : writes(RULE_LIBRARYSITE, SIGNAL, q);
}

/* A closed channel takes nothing, and once it is empty keeps no one waiting. */
static Effect get_or_put(const Operation *operation) {
    State q = operation->q;
    if (q.closed && (site_of(operation->call.callee) == SITE_CHANNEL_PUT || q.gets == q.puts))
        return reads(RULE_LIBRARYSITE, STOP);
    Effect effect = channel_type.operate(operation);
    effect.next.closed = q.closed;
    return effect;
}

static Effect operate(const Operation *operation) {
    State q = operation->q;
    switch (site_of(operation->call.callee)) {
    case SITE_CHANNEL_GET_ALL: return get_all(operation->heap, q);
    case SITE_CHANNEL_CLOSE_D: return close_channel(operation);
    case SITE_CHANNEL_IS_CLOSED: return reads(RULE_LIBRARYSITE, boolean(q.closed));
    case SITE_CHANNEL_DRAINED: return q.gets == q.puts ? reads(RULE_LIBRARYSITE, SIGNAL) : BLOCKS;
    default: return get_or_put(operation);
    }
}

static void print(Text *out, State q) { channel_type.print(out, q); }

const ResourceType closable_channel_type = {rank, merge, create, operate, print};
