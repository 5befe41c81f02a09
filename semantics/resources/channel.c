/* 7.7.4: CHANNEL(v..., g, p) */
#include "semantics/resources/resource.h"

#include "semantics/values/print.h"
#include "semantics/values/sequence.h"

static State channel(Value items, uint64_t g, uint64_t p) {
    return (State){.maker = SITE_CHANNEL, .items = items, .gets = g, .puts = p};
}

/* state_R: the states with the greatest g + p. */
static uint64_t channel_rank(State q) { return q.gets + q.puts; }

/* The items of the side that put, without those that the other side got. */
static Merge put_and_got(Heap *heap, State s, State putter, State getter) {
    Value items = sequence_drop(heap, putter.items, getter.gets - s.gets);
    return (Merge){MERGE_STATE, channel(items, getter.gets, putter.puts)};
}

/* merge_R, clause by clause. */
static Merge channel_merge(Heap *heap, State s, State a, State b) {
    if (a.gets == s.gets && a.puts == s.puts)
        return MERGE_PASSES;
    if (b.gets == s.gets && b.puts == s.puts)
        return MERGE_PASSES;
    if (a.gets == s.gets && b.puts == s.puts)
        return put_and_got(heap, s, a, b);
    if (b.gets == s.gets && a.puts == s.puts)
        return put_and_got(heap, s, b, a);
    return MERGE_FAILS;
}

/* CHANNELSITE, Fig. 7.27:  Channel() creates CHANNEL(ε, 0, 0) */
static Effect channel_site(Heap *heap, SiteCall call) {
    (void)heap, (void)call;
    return creates(RULE_CHANNELSITE, channel(NIL, 0, 0));
}

/* GETSITE, Fig. 7.27:  on CHANNEL(u v..., g, p), Get_R() writes CHANNEL(v..., g + 1, p) and gives u
 */
static Effect get_site(Heap *heap, State q) {
    if (q.gets == q.puts)
        return BLOCKS;
    return writes(RULE_GETSITE, sequence_get(q.items, 0),
                  channel(sequence_drop(heap, q.items, 1), q.gets + 1, q.puts));
}

/* PUTSITE, Fig. 7.27:  on CHANNEL(v..., g, p), Put_R(u) writes CHANNEL(v... u, g, p + 1) and gives
 * signal */
static Effect put_site(Heap *heap, State q, Value u) {
    return writes(RULE_PUTSITE, SIGNAL,
                  channel(sequence_set(heap, q.items, q.puts - q.gets, u), q.gets, q.puts + 1));
}

static Effect channel_operate(const Operation *operation) {
    if (site_of(operation->call.callee) == SITE_CHANNEL_PUT)
        return put_site(operation->heap, operation->q, operation->call.arguments[0]);
    return get_site(operation->heap, operation->q);
}

static void channel_print(Text *out, State q) {
    text_add(out, "CHANNEL([");
    for (size_t i = 0; i < q.puts - q.gets; i++) {
        text_add(out, i > 0 ? ", " : "");
        value_print_brief(out, sequence_get(q.items, i));
    }
    text_format(out, "], %lu, %lu)", (unsigned long)q.gets, (unsigned long)q.puts);
}

const ResourceType channel_type = {channel_rank, channel_merge, channel_site, channel_operate,
                                   channel_print};
