#include "explore/search/batch.h"

#include "explore/search/share.h"
#include "support/crew.h"

enum {
    ALONE = 256,     /* states in a batch on one thread */
    TOGETHER = 8192, /* and for each of several */
    WORTH_SHARING = 512,
};

struct Batch {
    Job job;
    Space *space;
    Crew *crew;
    Share *shares;
    size_t workers;
    size_t layer_end; /* the first state that is further from the start than the next to expand */
};

static void run_expansion(Job *job, size_t worker) {
    const Batch *batch = (Batch *)job;
    share_expand(&batch->shares[worker], batch->space, worker);
}

static void run_numbering(Job *job, size_t worker) {
    const Batch *batch = (Batch *)job;
    share_number(&batch->shares[worker], batch->space, true);
}

static void run_renumbering(Job *job, size_t worker) {
    const Batch *batch = (Batch *)job;
    const Share *share = &batch->shares[worker];
    keys_renumber(&batch->space->states, &share->range);
    for (size_t i = 0; i < share->targets.count && !batch->space->skips_edges; i++) {
        size_t owner = batch->workers - 1;
        while (owner > 0 && batch->shares[owner].range.first > share->targets.items[i])
            owner--;
        share->targets.items[i] -= batch->shares[owner].range.gap;
    }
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
            share_number(&batch->shares[i], space, false);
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

bool expand_batch(Space *space, size_t most) {
    size_t count = MIN(most, space_states(space) - space->expanded), before = space->expanded;
    if (count == 0 || engine_stopped(space->engine))
        return false;
    Batch *batch = batch_of(space);
    /* Threads number states in no fixed order. If layers mixed, few successors would lead on. */
    if (space->expanded >= batch->layer_end) {
        batch->layer_end = space_states(space);
        space->layers++;
    }
    count = MIN(count, batch->layer_end - space->expanded);
    size_t workers = count >= (space->engine->audited ? 2 : WORTH_SHARING) ? batch->workers : 1;
    count = MIN(count, workers > 1 ? TOGETHER * workers : ALONE);
    share_out(batch, count, workers);
    if (workers > 1) {
        work_together(batch);
    } else {
        share_expand(batch->shares, space, 0);
        share_number(batch->shares, space, false);
    }
    for (size_t i = 0;
         i < workers && !space->engine->withdrawn && share_record(&batch->shares[i], space); i++) {
    }
    budget_progress(space->engine->budget, space_states(space),
                    space_states(space) - space->expanded);
    return space->expanded > before;
}

void batch_free(Batch *batch) {
    if (!batch)
        return;
    crew_free(batch->crew);
    for (size_t i = 0; i < batch->workers; i++)
        share_free(&batch->shares[i]);
    free(batch->shares);
    free(batch);
}
