#include "explore/counts.h"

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
