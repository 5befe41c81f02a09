#include "explore/batch.h"

#include "support/crew.h"
#include "support/machine.h"

enum {
    ALONE = 256,     /* states in a batch on one thread */
    TOGETHER = 8192, /* and for each of several */
    WORTH_SHARING = 512,
    TRY_OTHER_EVERY = 32, /* batches */
    AHEAD = 32,
    /* Every so often a state is expanded in full, so that no thread waits for an endless other. */
    FULL_EVERY = 1024,
};

#define NO_ROOM UINT32_MAX

typedef struct {
    uint32_t end; /* of its successors */
    Status status : 8;
    bool partial;
} Expansion;

/* One thread's part of a batch. Padded, so that two threads never write to one cache line. */
typedef struct {
    uint32_t first, count;
    VEC(Expansion) expansions;
    Successors successors;
    Ids targets;
    KeyRange range;
    bool plain; /* nothing in it ends, shows new output or needs expanding again */
    char padding[64];
} Share;

struct Batch {
    Job job;
    Space *space;
    Crew *crew;
    Share *shares;
    size_t workers;
    size_t layer_end; /* the first state that is further from the start than the next to expand */
    double pace[2];   /* seconds for a state, alone and together */
    size_t turn;
    Successors again;
};

static bool must_be_full(uint32_t state) {
    return state % FULL_EVERY == 0 || (state & (state - 1)) == 0;
}

static void expand_share(Space *space, Share *share, size_t worker) {
    Engine *engine = space->engine;
    share->expansions.count = share->successors.count = 0;
    for (uint32_t state = share->first; state < share->first + share->count; state++) {
        StateKey key = space->states.keys.items[state];
        size_t before = share->successors.count;
        bool partial = engine->expand_as && !must_be_full(state);
        Status status = engine->expand_as
                            ? engine->expand_as(engine, worker, key, &partial, &share->successors)
                            : engine->expand(engine, &key, &share->successors);
        if (budget_stopped(engine->budget)) {
            share->successors.count = before;
            return;
        }
        VEC_PUSH(&share->expansions,
                 (Expansion){(uint32_t)share->successors.count, status, partial});
    }
}

static uint32_t number_alone(Space *space, StateKey key) {
    size_t most = space->engine->budget->max_states;
    if (most != 0 && space_states(space) >= most && !keys_contain(&space->states, key))
        return NO_ROOM;
    return keys_intern(&space->states, key);
}

/* Some of a state's successors stand for all only if one has a greater number. Along such edges
 * numbers rise, so they lead to a state that is expanded in full, and nothing is put off for ever.
 */
static bool leads_on(const Share *share, size_t i) {
    for (size_t edge = i > 0 ? share->expansions.items[i - 1].end : 0;
         edge < share->expansions.items[i].end; edge++)
        if (share->targets.items[edge] > share->first + i)
            return true;
    return false;
}

static bool has_shown(const Space *space, Output output) {
    return output == 0 || (output < space->shown.count && space->shown.items[output]);
}

/* A state that is known is compared with its stored key, so that is fetched once its slot is here.
 */
static void prefetch_key(const Keys *states, StateKey key) {
    Probe probe = table_find(&states->table, hash_mix(0, key));
    TableSlot slot = {
        .whole = __atomic_load_n(&states->table.slots[probe.slot].whole, __ATOMIC_RELAXED)};
    if (slot.id_after != 0 && slot.hash == probe.hash)
        __builtin_prefetch(&states->keys.items[slot.id_after - 1]);
}

static void number_share(Space *space, Share *share, bool together) {
    const Successor *successors = share->successors.items;
    size_t count = share->successors.count;
    share->targets.count = 0;
    VEC_RESERVE(&share->targets, count);
    for (size_t i = 0; i < MIN(AHEAD, count); i++)
        keys_prefetch(&space->states, successors[i].state);
    for (size_t i = 0; i < count; i++) {
        if (i + AHEAD < count)
            keys_prefetch(&space->states, successors[i + AHEAD].state);
        if (i + AHEAD / 2 < count)
            prefetch_key(&space->states, successors[i + AHEAD / 2].state);
        share->targets.items[i] =
            together ? keys_intern_in(&space->states, &share->range, successors[i].state)
                     : number_alone(space, successors[i].state);
    }
}

static bool is_plain(const Space *space, const Share *share) {
    for (size_t i = 0; i < share->successors.count; i++)
        if (share->targets.items[i] == NO_ROOM ||
            !has_shown(space, share->successors.items[i].output))
            return false;
    for (size_t i = 0; i < share->expansions.count; i++)
        if (share->expansions.items[i].status != STATUS_RUNNING ||
            (share->expansions.items[i].partial && !leads_on(share, i)))
            return false;
    return true;
}

static void number_share_alone(Space *space, Share *share) {
    number_share(space, share, false);
    share->plain = is_plain(space, share);
}

static void run_expansion(Job *job, size_t worker) {
    Batch *batch = (Batch *)job;
    expand_share(batch->space, &batch->shares[worker], worker);
}

static void run_numbering(Job *job, size_t worker) {
    Batch *batch = (Batch *)job;
    number_share(batch->space, &batch->shares[worker], true);
}

static void run_renumbering(Job *job, size_t worker) {
    const Batch *batch = (Batch *)job;
    Share *share = &batch->shares[worker];
    keys_renumber(&batch->space->states, &share->range);
    for (size_t i = 0; i < share->successors.count; i++) {
        size_t owner = batch->workers - 1;
        while (owner > 0 && batch->shares[owner].range.first > share->targets.items[i])
            owner--;
        share->targets.items[i] -= batch->shares[owner].range.gap;
    }
    share->plain = is_plain(batch->space, share);
}

static void add_edge(Space *space, uint32_t target, Output output) {
    if (target == NO_ROOM) {
        budget_stop(space->engine->budget, STOP_STATES);
        space->overflowed = true;
    } else if (!space->skips_edges) {
        digraph_add_edge(&space->graph, target);
        VEC_PUSH(&space->outputs, output);
        if (output != 0)
            *ids_at(&space->shown, output) = true;
    }
    space->news = space->news || !has_shown(space, output);
    space->transitions += target != NO_ROOM;
}

/* False if the budget stops first. */
static bool record_state(Batch *batch, const Share *share, size_t i) {
    Space *space = batch->space;
    const Expansion *expansion = &share->expansions.items[i];
    bool again = expansion->partial && !leads_on(share, i);
    if (again) {
        batch->again.count = 0;
        space->engine->expand(space->engine, &space->states.keys.items[space->expanded],
                              &batch->again);
        if (budget_stopped(space->engine->budget))
            return false;
    }
    if (!space->skips_edges)
        digraph_add_node(&space->graph);
    if (expansion->status != STATUS_RUNNING && !space->skips_edges)
        VEC_PUSH(&space->endings, (Ending){(uint32_t)space->expanded, expansion->status});
    space->news = space->news || expansion->status != STATUS_RUNNING;
    for (size_t j = 0; again && j < batch->again.count; j++)
        add_edge(space, number_alone(space, batch->again.items[j].state),
                 batch->again.items[j].output);
    for (size_t edge = i > 0 ? expansion[-1].end : 0; !again && edge < expansion->end; edge++)
        add_edge(space, share->targets.items[edge], share->successors.items[edge].output);
    space->expanded++;
    return !space->overflowed;
}

/* Returns whether the next share may follow. */
static void record_edges(Space *space, const Share *share) {
    Digraph *graph = &space->graph;
    for (size_t i = 0; i < share->expansions.count; i++)
        VEC_PUSH(&graph->starts,
                 (uint32_t)graph->targets.count + (i > 0 ? share->expansions.items[i - 1].end : 0));
    ids_add(&graph->targets, share->targets.items, share->successors.count);
    VEC_RESERVE(&space->outputs, share->successors.count);
    for (size_t i = 0; i < share->successors.count; i++)
        space->outputs.items[space->outputs.count++] = share->successors.items[i].output;
}

/* Returns whether the next share may follow. */
static bool record_share(Batch *batch, const Share *share) {
    Space *space = batch->space;
    if (share->plain) {
        if (!space->skips_edges)
            record_edges(space, share);
        space->expanded += share->expansions.count;
        space->transitions += share->successors.count;
    }
    for (size_t i = 0; i < share->expansions.count && !share->plain; i++)
        if (!record_state(batch, share, i))
            return false;
    return share->expansions.count == share->count;
}

static void share_out(Batch *batch, size_t count, size_t workers) {
    for (size_t i = 0; i < workers; i++) {
        batch->shares[i].first = (uint32_t)(batch->space->expanded + count * i / workers);
        batch->shares[i].count = (uint32_t)(count * (i + 1) / workers - count * i / workers);
    }
}

static void run_on_all(Batch *batch, void (*run)(Job *job, size_t worker)) {
    if (!batch->crew)
        batch->crew = crew_new(batch->workers);
    batch->job.run = run;
    crew_run(batch->crew, &batch->job);
}

static void work_together(Batch *batch) {
    Space *space = batch->space;
    run_on_all(batch, run_expansion);
    size_t total = 0, most = space->engine->budget->max_states;
    for (Share *share = batch->shares; share < batch->shares + batch->workers; share++) {
        share->range.first = (uint32_t)(space_states(space) + total);
        share->range.slots.count = 0;
        total += share->successors.count;
    }
    if (most != 0 && space_states(space) + total > most) {
        for (size_t i = 0; i < batch->workers; i++)
            number_share_alone(space, &batch->shares[i]);
        return;
    }
    keys_reserve(&space->states, total);
    run_on_all(batch, run_numbering);
    for (size_t i = 0; i < batch->workers; i++)
        keys_adopt(&space->states, &batch->shares[i].range);
    run_on_all(batch, run_renumbering);
}

static Batch *batch_of(Space *space) {
    if (!space->batch) {
        space->batch = NEW(Batch, 1);
        space->batch->workers = MAX(space->engine->workers, 1);
        space->batch->shares = NEW(Share, space->batch->workers);
    }
    space->batch->space = space;
    return space->batch;
}

/* Where most steps are new, threads only wait for each other, so the quicker way is taken. */
static bool sharing_pays(Batch *batch) {
    return (batch->pace[true] <= batch->pace[false]) != (++batch->turn % TRY_OTHER_EVERY == 0);
}

/* It rises only slowly, since one batch may have had to grow a table. */
static void note_pace(double *pace, double latest) {
    *pace = *pace == 0 ? latest : MIN(latest * 0.25 + *pace * 0.75, *pace * 1.1);
}

bool expand_batch(Space *space, size_t most) {
    size_t count = MIN(most, space_states(space) - space->expanded), before = space->expanded;
    if (count == 0 || budget_stopped(space->engine->budget))
        return false;
    Batch *batch = batch_of(space);
    /* Threads number states in no fixed order. If layers mixed, few successors would lead on. */
    if (space->expanded >= batch->layer_end)
        batch->layer_end = space_states(space);
    count = MIN(count, batch->layer_end - space->expanded);
    bool may_share = batch->workers > 1 && count >= WORTH_SHARING;
    size_t workers = (space->engine->always_shares ? count > 1 : may_share && sharing_pays(batch))
                         ? batch->workers
                         : 1;
    count = MIN(count, may_share || workers > 1 ? TOGETHER * workers : ALONE);
    share_out(batch, count, workers);
    double start = may_share ? seconds_now() : 0;
    if (workers > 1) {
        work_together(batch);
    } else {
        expand_share(space, batch->shares, 0);
        number_share_alone(space, batch->shares);
    }
    for (size_t i = 0; i < workers && record_share(batch, &batch->shares[i]); i++) {
    }
    if (may_share)
        note_pace(&batch->pace[workers > 1], (seconds_now() - start) / (double)count);
    budget_progress(space->engine->budget, space_states(space),
                    space_states(space) - space->expanded);
    return space->expanded > before;
}

void batch_free(Batch *batch) {
    if (!batch)
        return;
    crew_free(batch->crew);
    for (size_t i = 0; i < batch->workers; i++) {
        VEC_FREE(&batch->shares[i].expansions);
        VEC_FREE(&batch->shares[i].successors);
        VEC_FREE(&batch->shares[i].targets);
        VEC_FREE(&batch->shares[i].range.slots);
    }
    VEC_FREE(&batch->again);
    free(batch->shares);
    free(batch);
}
