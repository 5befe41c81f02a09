#include "explore/machine/core.h"

#include "explore/late_calls.h"
#include "explore/machine/encode/isolation.h"
#include "explore/machine/reports.h"
#include "explore/machine/snapshots/premise.h"
#include "explore/machine/waiting.h"

#include "semantics/machine/races.h"
#include "support/limits.h"

#include <string.h>

/* A region is shared from when this many tokens race in it. */
enum { CROWD = 3 };
/* Past this a program is too slow to be worth an audit. */
enum { MOST_AUDITED_MEMBERS = 250 };

void core_init(Core *core, Engine *engine, Store *store, Machine *m) {
    *core = (Core){
        .engine = engine,
        .store = store,
        .m = m,
        .encoder = {.m = m, .store = store, .arena = &core->arena, .foresight = &core->foresight},
        .decoder = {.m = m, .store = store}};
    core->runs.cast.foresight = core->stubborn.cast.foresight = core->shelter.cast.foresight =
        &core->foresight;
    m->exploring = true;
}

void core_free(Core *core) {
    arena_free(&core->arena);
    encoder_free(&core->encoder);
    decoder_free(&core->decoder);
    body_runs_free(&core->runs);
    stubborn_free(&core->stubborn);
    shelter_free(&core->shelter);
    VEC_FREE(&core->followed);
    VEC_FREE(&core->fates);
    foresight_free(&core->foresight);
    VEC_FREE(&core->actions);
    VEC_FREE(&core->items);
    parted_free(&core->result);
    machine_free(core->m);
}

bool core_allow(Core *core, Premise allowed) {
    if (allowed >= core_premise(core))
        return true;
    if (core->outlining || budget_stopped(core->engine->budget))
        return false;
    Premise old = core->store->allowed;
    while (allowed < old && !atomic_compare_exchange_weak(&core->store->allowed, &old, allowed)) {
    }
    core->engine->withdrawn = true;
    return false;
}

static void note_doubt(const Core *core) {
    engine_note_doubt(core->engine, core->m->program, core->m->options, core->m->sampled);
}

static Output take_shown(Core *core, Marks *marks) {
    const Machine *m = core->m;
    bool shows = false;
    for (size_t i = 0; i < m->shown.count; i++) {
        shows = shows || m->shown.items[i].kind < SHOWN_PROCESSED;
        if (marks)
            shown_marks(&m->shown.items[i], marks);
    }
    note_doubt(core);
    if (!shows)
        return 0;
    Outputs *outputs = &core->engine->outputs;
    core->items.count = 0;
    lock_take(&core->store->outputs);
    for (size_t i = 0; i < m->shown.count; i++)
        shown_items(outputs, m->heap, &m->shown.items[i], &core->items);
    Output output = words_intern(&outputs->lists, core->items.items, core->items.count);
    lock_release(&core->store->outputs);
    return output;
}

/* Takes the steps that need not be waited for, and says what the encoder may forget. */
static void normalise(Core *core) {
    Encoder *e = &core->encoder;
    Premise premise = core_premise(core);
    e->most_members = core->engine->audited ? MOST_AUDITED_MEMBERS : (size_t)LIMIT_TERM_SIZE;
    e->crowd = engine_threshold(core->engine, CROWD);
    e->plain = core->engine->reduction == REDUCE_PLAIN;
    e->orderly = premise > PREMISE_NONE || repaired(core->m->options, REPAIR_LATE_CALL);
    e->shares = premise >= PREMISE_CLOSED;
    e->heedless = false;
    if (premise >= PREMISE_CLOSED && bodies_have_halted(core->m))
        forget_versions(e);
    if (premise == PREMISE_NONE || premise > PREMISE_CLOSED || core->m->transactions.count == 0 ||
        budget_stopped(core->engine->budget))
        return;
    e->heedless = make_sheltered_calls(&core->shelter, core->m);
    if (premise == PREMISE_CLOSED && !core->outlining)
        core_allow(core, touches_allow(core->store, core->shelter.called, premise));
}

static Output finish(Core *core, Marks *marks, bool partial) {
    core->encoder.partial = partial;
    normalise(core);
    if (encode_threads(&core->encoder, &core->result))
        encode_rest(&core->encoder, &core->result);
    core_allow(core, orphans_allow(&core->encoder));
    return take_shown(core, marks);
}

Output core_start(Core *core, Marks *marks) {
    machine_clear(core->m);
    core->m->logging = marks != NULL;
    machine_start(core->m);
    settle_machine(core->m);
    return finish(core, marks, false);
}

static void restore(Core *core, const Parted *state, const Marks *marks) {
    if (!core->decoded)
        decode(&core->decoder, state, false);
    core->decoded = false;
    core->m->logging = marks != NULL;
}

static void give_turns(Core *core, const uint32_t *threads, const Token *mover) {
    Waiting waiting = list_waiting(&core->decoder, threads);
    core->followed.count = 0;
    for (size_t i = 0; i < waiting.count; i++) {
        VEC_PUSH(&core->followed, waiting.items[i].name);
        waiting.items[i].token->turn = waiting.items[i].token == mover ? 0 : (uint32_t)i + 1;
    }
    VEC_FREE(&waiting);
}

/* One that the encoder has not met again has moved, or is dead. */
static void find_fates(Core *core) {
    core->fates.count = 0;
    for (size_t i = 0; i < core->followed.count; i++)
        VEC_PUSH(&core->fates, (Fate){core->followed.items[i], TURN_OVER});
    for (size_t i = 0; i < core->encoder.fates.count; i++)
        core->fates.items[core->encoder.fates.items[i].from - 1].to =
            core->encoder.fates.items[i].to;
    core->followed.count = 0;
}

Output core_perform(Core *core, const Parted *state, Action action, Marks *marks) {
    restore(core, state, marks);
    if (core->follows)
        give_turns(core, state->threads.items, mover_of_action(&core->decoder, action));
    if (!budget_stopped(core->engine->budget))
        perform(&core->decoder, action);
    Output output = finish(core, marks, false);
    find_fates(core);
    return output;
}

static bool run_on_premise(Core *core, Token *token, bool may_fuse) {
    Premise premise = core_premise(core);
    const Calls *calls = &core->runs.calls;
    return core_allow(core, run_body(&core->runs, core->m, token, premise, may_fuse)) &&
           (core->outlining ||
            core_allow(core, touches_allow(core->store, calls->read | calls->written, premise)));
}

bool core_run_body(Core *core, const Parted *state, Action begin, Marks *marks, Output *output) {
    restore(core, state, marks);
    if (budget_stopped(core->engine->budget))
        return false;
    Token *token = core->decoder.tokens.items[begin.subject];
    bool is_nested = token->transaction->parent != NULL;
    if (is_nested)
        perform(&core->decoder, begin);
    bool stands = is_nested || run_on_premise(core, token, begin.choice != KEEP_APART);
    if (stands)
        *output = finish(core, marks, false);
    return stands;
}

Status core_survey(Core *core, const Parted *state) {
    core->decoder.at_once = engine_threshold(core->engine, MOST_AT_ONCE);
    core->decoder.closed = core_premise(core) >= PREMISE_CLOSED;
    core->decoder.plain = core->engine->reduction == REDUCE_PLAIN;
    decode(&core->decoder, state, false);
    core->actions.count = 0;
    if (!budget_stopped(core->engine->budget))
        list_actions(&core->decoder, &core->actions);
    note_doubt(core);
    core->decoded = true;
    return core->actions.count > 0   ? STATUS_RUNNING
           : machine_halted(core->m) ? STATUS_HALTED
                                     : STATUS_BLOCKED;
}

static AccessResult local_result(Core *core, const ThreadInfo *before, Output output,
                                 Marks *marks) {
    const Ids *threads = &core->result.threads;
    size_t required = marks->required.count;
    for (size_t i = 0; i < marks->hints.keys.count; i++)
        VEC_PUSH(&marks->required, marks->hints.keys.items[i]);
    AccessResult result = {
        ACCESS_LOCAL,
        true,
        .output = output,
        .threads = {arena_copy(&core->arena, threads->items, threads->count, sizeof(uint32_t)),
                    threads->count},
        .dropped = before->footprint.held,
        .marks = arena_copy(&core->arena, marks->required.items, marks->required.count,
                            sizeof(uint64_t)),
        .mark_count = required,
        .hint_count = marks->hints.keys.count};
    for (size_t i = 0; i < threads->count; i++) {
        const ThreadInfo *after = thread_info(core->store, threads->items[i]);
        result.leaves_home = result.leaves_home && after->home != before->home;
        result.dropped &= ~after->footprint.held;
    }
    return result;
}

/* An equal skeleton is not enough: a `;` may have ended, and its twin begun, without the others. */
static bool has_same_regions(const Core *core) {
    size_t count = core->decoder.shared.count;
    return core->encoder.shared.count == count &&
           memcmp(core->encoder.shared.items, core->decoder.shared.items,
                  count * sizeof(Region *)) == 0;
}

/* If what the thread shares comes out the same, the others made no difference. */
static AccessResult result_of_step(Core *core, const Parted *state, uint32_t thread) {
    Marks marks = {0};
    bool settled = core->m->yielded.count == 0;
    Output output = finish(core, &marks, true);
    bool local = settled && !budget_stopped(core->engine->budget) &&
                 core->result.skeleton == state->skeleton && has_same_regions(core);
    AccessResult result = local
                              ? local_result(core, thread_info(core->store, thread), output, &marks)
                              : (AccessResult){.kind = ACCESS_WIDE};
    marks_free(&marks);
    return result;
}

static AccessResult try_call(Core *core, const Parted *state, uint32_t thread,
                             const Access *access) {
    const SkeletonInfo *skeleton = skeleton_info(core->store, state->skeleton);
    Token *token = core->decoder.tokens.items[access->token];
    bool chokes = token->at->instruction == DO_CHOKE;
    if (!access->is_own &&
        tree_has_line(core->store, state->trees.items[skeleton_place(skeleton, access->resource)]))
        return (AccessResult){.kind = ACCESS_WIDE};
    if (!chokes && !can_race_call(core->m, token))
        return (AccessResult){.kind = ACCESS_BLOCKS};
    if (core->engine->watch && core->engine->watch->fair)
        give_turns(core, &thread, token);
    perform(&core->decoder,
            (Action){chokes ? ACTION_CHOKE : ACTION_CALL, access->token, access->choice, 0});
    AccessResult result = result_of_step(core, state, thread);
    find_fates(core);
    result.fates = arena_copy(&core->arena, core->fates.items, core->fates.count, sizeof(Fate));
    result.fate_count = core->fates.count;
    return result;
}

/* Only a transaction that goes one way, and ends at once, leaves the skeleton as it was. */
static AccessResult try_begin(Core *core, const Parted *state, uint32_t thread,
                              const Access *access) {
    body_runs_start(&core->runs);
    if (!run_on_premise(core, core->decoder.tokens.items[access->token], true) ||
        core->runs.choices.count > 0 || core->m->transactions.count > 0)
        return (AccessResult){.kind = ACCESS_WIDE};
    AccessResult result = result_of_step(core, state, thread);
    result.read = core->runs.calls.read;
    result.written = core->runs.calls.written;
    return result;
}

AccessResult core_try_access(Core *core, const Parted *state, uint32_t thread,
                             const Access *access) {
    core->decoded = false;
    decode(&core->decoder, &(Parted){state->skeleton, state->trees, {&thread, 1, 0}}, true);
    core->m->logging = true;
    if (budget_stopped(core->engine->budget))
        return (AccessResult){.kind = ACCESS_BLOCKS};
    AccessResult result = (access->begins ? try_begin : try_call)(core, state, thread, access);
    result.tree_count = access->begins ? core->runs.consulted.count : !access->is_own;
    PlacedTree *trees = ARENA_NEW(&core->arena, PlacedTree, result.tree_count);
    for (size_t i = 0; i < result.tree_count; i++) {
        trees[i].place =
            skeleton_place(skeleton_info(core->store, state->skeleton),
                           access->begins ? core->runs.consulted.items[i] : access->resource);
        trees[i].tree = result.kind == ACCESS_LOCAL ? core->result.trees.items[trees[i].place] : 0;
    }
    result.trees = trees;
    return result;
}

Output core_join_outputs(Core *core, Output first, Output second) {
    Outputs *outputs = &core->engine->outputs;
    lock_take(&core->store->outputs);
    const WordList parts[] = {output_items(outputs, first), output_items(outputs, second)};
    core->items.count = 0;
    for (size_t i = 0; i < COUNT(parts); i++)
        ids_add(&core->items, parts[i].items, parts[i].count);
    Output both = words_intern(&outputs->lists, core->items.items, core->items.count);
    lock_release(&core->store->outputs);
    return both;
}
