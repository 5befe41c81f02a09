#include "explore/machine/core.h"

#include "explore/late_calls.h"
#include "explore/machine/encode/isolation.h"
#include "explore/machine/reports.h"
#include "explore/machine/snapshots/premise.h"

#include "semantics/machine/races.h"
#include "support/limits.h"

#include <string.h>

/* A region is shared from when this many tokens race in it. */
enum { CROWD = 3 };
/* Past this a program is too slow to be worth an audit. */
enum { MOST_AUDITED_MEMBERS = 250 };

void core_init(Core *core, Engine *engine, Store *store, Machine *m) {
    *core = (Core){.engine = engine,
                   .store = store,
                   .m = m,
                   .encoder = {.m = m, .store = store, .arena = &core->arena},
                   .decoder = {.m = m, .store = store}};
    m->exploring = true;
}

void core_free(Core *core) {
    arena_free(&core->arena);
    encoder_free(&core->encoder);
    decoder_free(&core->decoder);
    body_runs_free(&core->runs);
    stubborn_free(&core->stubborn);
    VEC_FREE(&core->actions);
    VEC_FREE(&core->items);
    parted_free(&core->result);
    machine_free(core->m);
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

/* Isolated calls are made at once, and the states between them are not kept. */
static Output finish(Core *core, Marks *marks, bool partial) {
    core->encoder.partial = partial;
    core->encoder.most_members =
        core->engine->audited ? MOST_AUDITED_MEMBERS : (size_t)LIMIT_TERM_SIZE;
    core->encoder.crowd = engine_threshold(core->engine, CROWD);
    core->encoder.plain = core->engine->reduction == REDUCE_PLAIN;
    if (core_presumes(core) && bodies_have_halted(core->m))
        forget_versions(&core->encoder);
    for (size_t chain = 0; encode_threads(&core->encoder, &core->result); chain++) {
        if (!core_reduces(core) || chain == LONGEST_CHAIN || budget_stopped(core->engine->budget) ||
            !make_isolated_calls(&core->encoder)) {
            encode_rest(&core->encoder, &core->result);
            break;
        }
        settle_machine(core->m);
    }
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

Output core_perform(Core *core, const Parted *state, Action action, Marks *marks) {
    restore(core, state, marks);
    if (!budget_stopped(core->engine->budget))
        perform(&core->decoder, action);
    return finish(core, marks, false);
}

bool core_run_body(Core *core, const Parted *state, Action begin, Marks *marks, Output *output) {
    restore(core, state, marks);
    if (budget_stopped(core->engine->budget))
        return false;
    bool stands =
        run_body(&core->runs, core->m, core->decoder.tokens.items[begin.subject],
                 begin.choice != KEEP_APART) &&
        (core->outlining || admit_touched(core->store, core->runs.read | core->runs.written));
    if (stands)
        *output = finish(core, marks, false);
    else if (!core->outlining && !budget_stopped(core->engine->budget))
        core->engine->withdrawn = true;
    return stands;
}

Status core_survey(Core *core, const Parted *state) {
    core->decoder.at_once = engine_threshold(core->engine, MOST_AT_ONCE);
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

static AccessResult local_result(Core *core, const ThreadInfo *before, size_t place, Output output,
                                 uint64_t mark) {
    const Ids *threads = &core->result.threads;
    AccessResult result = {
        ACCESS_LOCAL,
        true,
        core->result.trees.items[place],
        output,
        {arena_copy(&core->arena, threads->items, threads->count, sizeof(uint32_t)),
         threads->count},
        before->footprint.held,
        mark};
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

/* Runs the thread alone. If what it shares comes out the same, the others made no difference. */
AccessResult core_try_access(Core *core, const Parted *state, uint32_t thread, const Access *access,
                             size_t place) {
    Machine *m = core->m;
    core->decoded = false;
    if (tree_has_line(core->store, state->trees.items[place]))
        return (AccessResult){.kind = ACCESS_WIDE};
    decode(&core->decoder, &(Parted){state->skeleton, state->trees, {&thread, 1, 0}}, true);
    if (budget_stopped(core->engine->budget) ||
        !can_race_call(m, core->decoder.tokens.items[access->token]))
        return (AccessResult){.kind = ACCESS_BLOCKS};
    Marks marks = {0};
    m->logging = true;
    perform(&core->decoder, (Action){.kind = ACTION_CALL, .subject = access->token});
    bool settled = m->yielded.count == 0;
    Output output = finish(core, &marks, true);
    bool local = settled && !budget_stopped(core->engine->budget) &&
                 core->result.skeleton == state->skeleton && has_same_regions(core);
    AccessResult result = local ? local_result(core, thread_info(core->store, thread), place,
                                               output, marks.required.items[0])
                                : (AccessResult){.kind = ACCESS_WIDE};
    marks_free(&marks);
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
