#include "explore/search/share.h"

/* Every so often a state is expanded in full, so that no thread waits for an endless other. Among
 * many threads each such state starts as many long paths, so this waits for a sign of no end. */
enum { FULL_EVERY = 1024, DEEP = 1024, WIDE = 65536 };

static bool must_be_full(const Space *space, uint32_t state) {
    bool may_be_endless =
        space->layers > DEEP || (state >= WIDE && space->engine->premise < PREMISE_CLOSED);
    return may_be_endless && !space->engine->audited && state % FULL_EVERY == 0;
}

static bool has_shown(const Space *space, Output output) {
    return output == 0 || (output < space->shown.count && space->shown.items[output]);
}

/* If the budget stops meanwhile, this expansion and those after it are dropped. */
static void expand_one(Share *share, const Space *space, size_t worker, size_t i, bool partial) {
    Engine *engine = space->engine;
    Successors *out = &share->successors;
    StateKey key = space->states.keys.items[share->first + i];
    uint32_t first = (uint32_t)out->count;
    Status status = engine->expand_as ? engine->expand_as(engine, worker, key, &partial, out)
                                      : engine->expand(engine, &key, out);
    share->expansions.items[i] = (Expansion){first, (uint32_t)out->count, NO_KEY, status, partial};
    if (engine_stopped(engine)) {
        out->count = first;
        share->expansions.count = i;
    }
}

/* The furthest that the state is known to lead: to one whose edges are not recorded yet, or with
 * NO_KEY to one that was expanded in full. */
static uint32_t furthest_lead(const Space *space, uint32_t state) {
    while (state < space_recorded(space))
        state = state < space->leads.count && space->leads.items[state] > state
                    ? space->leads.items[state]
                    : NO_KEY;
    return state;
}

/* Some of a state's successors stand for all only if one leads to a greater number, as a new one
 * does. Along such leads numbers rise, so they end at a state that is expanded in full, and nothing
 * is put off for ever. */
static bool leads_on(Share *share, const Space *space, size_t i) {
    Expansion *expansion = &share->expansions.items[i];
    for (size_t edge = expansion->first; edge < expansion->end; edge++) {
        uint32_t lead =
            furthest_lead(space, keys_find(&space->states, share->successors.items[edge].state));
        while (lead >= share->first && lead < share->first + i)
            lead = share->expansions.items[lead - share->first].lead;
        if (lead > share->first + i) {
            expansion->lead = lead;
            return true;
        }
    }
    return false;
}

/* A formula looks at every cycle, so each must have a state that is expanded in full. It has an
 * edge to a number that is no greater, and that state or this is such a one. */
static bool closes_no_partial_cycle(Share *share, const Space *space, size_t i) {
    Expansion *expansion = &share->expansions.items[i];
    for (size_t edge = expansion->first; edge < expansion->end; edge++) {
        uint32_t target = keys_find(&space->states, share->successors.items[edge].state);
        bool is_full = target < space_recorded(space)
                           ? target >= space->leads.count || space->leads.items[target] == 0
                           : target >= share->first && target < share->first + i &&
                                 !share->expansions.items[target - share->first].partial;
        if (target <= share->first + i && !is_full)
            return false;
    }
    expansion->lead = NO_KEY - 1;
    return true;
}

/* Has the next successors' places in the table fetched, and returns where it stopped. */
static size_t fetch_ahead(const Share *share, const Space *space, size_t first) {
    uint64_t keys[KEYS_AHEAD];
    size_t count = MIN(KEYS_AHEAD, share->successors.count - first);
    for (size_t i = 0; i < count; i++)
        keys[i] = share->successors.items[first + i].state;
    keys_prefetch(&space->states, keys, count);
    return first + count;
}

static void sum_up(Share *share, const Space *space) {
    share->transitions = 0;
    share->has_news = false;
    for (size_t i = 0; i < share->expansions.count; i++) {
        const Expansion *expansion = &share->expansions.items[i];
        share->transitions += expansion->end - expansion->first;
        share->has_news |= expansion->status != STATUS_RUNNING;
        for (size_t edge = expansion->first; edge < expansion->end; edge++)
            share->has_news |= !has_shown(space, share->successors.items[edge].output);
    }
}

void share_expand(Share *share, const Space *space, size_t worker) {
    share->expansions.count = share->successors.count = 0;
    VEC_RESERVE(&share->expansions, share->count);
    share->expansions.count = share->count;
    for (uint32_t i = 0; i < share->expansions.count; i++)
        expand_one(share, space, worker, i,
                   space->engine->expand_as && !must_be_full(space, share->first + i));
    for (size_t i = 0, fetched = 0; i < share->expansions.count; i++) {
        const Expansion *expansion = &share->expansions.items[i];
        if (expansion->partial && expansion->first >= fetched)
            fetched = fetch_ahead(share, space, expansion->first);
        if (expansion->partial && !(engine_keeps_order(space->engine) ? closes_no_partial_cycle
                                                                      : leads_on)(share, space, i))
            expand_one(share, space, worker, i, false);
    }
    sum_up(share, space);
}

static uint32_t number_alone(Space *space, StateKey key) {
    size_t most = space->engine->budget->max_states;
    if (most != 0 && space_states(space) >= most && !keys_contain(&space->states, key))
        return NO_ROOM;
    return keys_intern(&space->states, key);
}

void share_number(Share *share, Space *space, bool together) {
    const Successor *successors = share->successors.items;
    size_t count = share->successors.count;
    share->targets.count = 0;
    VEC_RESERVE(&share->targets, count);
    for (size_t i = 0, fetched = 0; i < count; i++) {
        if (i == fetched)
            fetched = fetch_ahead(share, space, i);
        share->targets.items[i] =
            together ? keys_intern_in(&space->states, &share->range, successors[i].state)
                     : number_alone(space, successors[i].state);
        if (share->targets.items[i] == NO_ROOM)
            share->has_news = true;
    }
    share->targets.count = count;
}

static void record_edge(Space *space, uint32_t target, Output output) {
    if (target == NO_ROOM) {
        budget_stop(space->engine->budget, STOP_STATES);
        space->overflowed = true;
        return;
    }
    space->transitions++;
    if (space->edgeless && target > space->expanded && *ids_at(&space->parents, target) == 0)
        space->parents.items[target] = (uint32_t)space->expanded + 1;
    if (space->skips_edges || (space->edgeless && has_shown(space, output)))
        return;
    if (space->edgeless)
        VEC_PUSH(&space->sources, (uint32_t)space->expanded);
    digraph_add_edge(&space->graph, target);
    VEC_PUSH(&space->outputs, output);
    if (!has_shown(space, output))
        *ids_at(&space->shown, output) = true;
}

/* Later states of the share have relied on the very lead that it was given. */
static void record_lead(const Share *share, Space *space, const Expansion *expansion) {
    uint32_t lead = 0;
    for (size_t edge = expansion->first; edge < expansion->end; edge++)
        lead = MAX(lead, furthest_lead(space, share->targets.items[edge]));
    *ids_at(&space->leads, space->expanded) = expansion->lead != NO_KEY ? expansion->lead : lead;
}

static void record_state(const Share *share, Space *space, const Expansion *expansion) {
    if (expansion->partial && !space->skips_edges)
        record_lead(share, space, expansion);
    if (!space->skips_edges && !space->edgeless)
        digraph_add_node(&space->graph);
    if (expansion->status != STATUS_RUNNING && !space->skips_edges)
        VEC_PUSH(&space->endings, (Ending){(uint32_t)space->expanded, expansion->status});
    for (size_t edge = expansion->first; edge < expansion->end; edge++)
        record_edge(space, share->targets.items[edge], share->successors.items[edge].output);
    space->expanded++;
}

bool share_record(const Share *share, Space *space) {
    space->news = space->news || share->has_news;
    if (space->skips_edges && !share->has_news) {
        space->expanded += share->expansions.count;
        space->transitions += share->transitions;
    } else {
        for (size_t i = 0; i < share->expansions.count && !space->overflowed; i++)
            record_state(share, space, &share->expansions.items[i]);
    }
    return share->expansions.count == share->count && !space->overflowed;
}

void share_free(Share *share) {
    VEC_FREE(&share->expansions);
    VEC_FREE(&share->successors);
    VEC_FREE(&share->targets);
    VEC_FREE(&share->range.slots);
}
