#include "explore/machine/expansion.h"

#include "explore/machine/snapshots/premise.h"

enum { CROWDED = 3 };

static Marks *trial_of(Expanding *x) {
    return x->wanted || (x->turns && x->turns->sought.marks) ? &x->trial : NULL;
}

static void emit(Expanding *x, Successor successor, const Fate *fates, size_t fate_count) {
    VEC_PUSH(x->out, successor);
    if (!x->turns && !x->wanted)
        return;
    for (size_t i = 0; x->turns && i < fate_count; i++)
        VEC_PUSH(&x->turns->fates, fates[i]);
    if (x->turns) {
        add_passage(x->turns, successor.state, successor.output, &x->trial);
    } else if (successor_fits(successor, *x->wanted)) {
        marks_add(x->marks, &x->trial);
        x->wanted = NULL;
    }
    marks_free(&x->trial);
}

/* Whether the region may halt without this thread, or a resource be left that nothing holds. The
 * machine then has to look at the whole state. */
static bool is_felt_widely(Worker *w, const Parted *state, size_t place,
                           const AccessResult *result) {
    uint32_t home = view_of(w, state->threads.items[place])->info->home;
    bool alone = result->leaves_home && home != 0 && !w->skeleton->regions[home].has_child;
    uint64_t dropped = result->dropped & ~w->skeleton->footprint.held & ~w->skeleton->stored &
                       ~w->skeleton->watched;
    for (size_t i = 0; i < state->threads.count && (alone || dropped != 0); i++) {
        const ThreadInfo *other = view_of(w, state->threads.items[i])->info;
        alone = alone && (i == place || other->home != home);
        dropped &= i == place ? UINT64_MAX : ~other->footprint.held;
    }
    return alone || dropped != 0;
}

static bool is_local(Worker *w, const Parted *state, size_t place, const AccessResult *result) {
    return result->kind == ACCESS_LOCAL && ((!result->leaves_home && result->dropped == 0) ||
                                            !is_felt_widely(w, state, place, result));
}

/* Replaces one thread of w->to, keeping the threads sorted. */
static inline void apply(Worker *w, size_t place, const AccessResult *result) {
    Parted *to = &w->to.parts;
    w->to.base = result->threads.count == 1 ? w->to.base : 0;
    for (const PlacedTree *t = result->trees; t < result->trees + result->tree_count; t++) {
        w->to.base = to->trees.items[t->place] == t->tree ? w->to.base : 0;
        to->trees.items[t->place] = t->tree;
    }
    VEC_RESERVE(&to->threads, result->threads.count);
    uint32_t *threads = to->threads.items;
    size_t count = to->threads.count - 1;
    for (size_t i = place; i < count; i++)
        threads[i] = threads[i + 1];
    for (size_t i = 0; i < result->threads.count; i++) {
        size_t j = count++;
        for (; j > 0 && threads[j - 1] > result->threads.items[i]; j--)
            threads[j] = threads[j - 1];
        threads[j] = result->threads.items[i];
    }
    to->threads.count = count;
}

static Output join_outputs(Worker *w, Output first, Output second) {
    return first == 0 || second == 0 ? first + second : core_join_outputs(&w->core, first, second);
}

static void add_marks(Marks *marks, const AccessResult *result) {
    for (size_t i = 0; marks && i < result->mark_count + result->hint_count; i++)
        if (i < result->mark_count)
            VEC_PUSH(&marks->required, result->marks[i]);
        else
            keys_intern(&marks->hints, result->marks[i]);
}

/* Takes the access, and then its sequel or any that commute with everything, without storing the
 * states between. */
static void take_access(Expanding *x, size_t place, const AccessResult *result) {
    Worker *w = x->w;
    Parted *to = &w->to.parts;
    w->to.base = w->from.base;
    to->skeleton = w->from.parts.skeleton;
    to->trees.count = to->threads.count = 0;
    ids_add(&to->trees, w->from.parts.trees.items, w->from.parts.trees.count);
    ids_add(&to->threads, w->from.parts.threads.items, w->from.parts.threads.count);
    bool has_sequel = w->current.items[place]->info->on_its_own &&
                      sequel_of(w, w->current.items[place], result) != NULL;
    Output output = 0;
    for (size_t chain = 1;; chain++, has_sequel = false) {
        apply(w, place, result);
        output = join_outputs(w, output, result->output);
        add_marks(trial_of(x), result);
        const ThreadView *next = has_sequel || (w->chains && core_reduces(&w->core) &&
                                                result->threads.count == 1 && chain < LONGEST_CHAIN)
                                     ? view_of(w, result->threads.items[0])
                                     : NULL;
        if (!next || !(next->eager || has_sequel))
            break;
        for (place = 0; to->threads.items[place] != result->threads.items[0];)
            place++;
        const AccessResult *further = result_of(w, to, to->threads.items[place], next->accesses);
        if (!is_local(w, to, place, further))
            break;
        result = further;
    }
    emit(x, (Successor){pack_state(w, &w->to), output}, result->fates, result->fate_count);
}

/* Equal threads lie side by side, and moving either gives the same state. */
static bool repeats(const Parted *state, size_t place) {
    return place > 0 && state->threads.items[place - 1] == state->threads.items[place];
}

/* False, having done nothing, if the machine must look at the whole state for this thread. */
static bool move_thread(Expanding *x, size_t place) {
    Worker *w = x->w;
    const Parted *from = &w->from.parts;
    const ThreadView *view = w->current.items[place];
    if (!view->info->simple)
        return false;
    for (size_t i = 0; i < view->info->access_count; i++) {
        const AccessResult *result =
            result_of(w, from, from->threads.items[place], &view->accesses[i]);
        if (result->kind != ACCESS_BLOCKS && !is_local(w, from, place, result))
            return false;
    }
    for (size_t i = 0; i < view->info->access_count; i++) {
        const AccessResult *result =
            result_of(w, from, from->threads.items[place], &view->accesses[i]);
        if (result->kind == ACCESS_LOCAL)
            take_access(x, place, result);
    }
    return true;
}

void emit_result(Expanding *x, Output output) {
    Core *core = &x->w->core;
    emit(x,
         (Successor){budget_stopped(core->engine->budget)
                         ? 0
                         : pack_state(x->w, &(OpenState){core->result, 0}),
                     output},
         core->fates.items, core->fates.count);
}

static bool is_plain(const Worker *w) { return w->core.engine->reduction == REDUCE_PLAIN; }

static void run_bodies(Expanding *x, Action begin) {
    Core *core = &x->w->core;
    Output output = 0;
    body_runs_start(&core->runs);
    for (bool more = true;
         more && core_run_body(core, &x->w->from.parts, begin, trial_of(x), &output);
         more = body_runs_next(&core->runs))
        emit_result(x, output);
}

/* Leaves in the core the actions to take: a stubborn set of them if it may, and there is one. */
static Status choose_actions(Worker *w, bool *partial) {
    Core *core = &w->core;
    Status status = core_survey(core, &w->from.parts);
    Premise premise = core_premise(core);
    if (premise >= PREMISE_CLOSED && !core->outlining && !budget_stopped(core->engine->budget) &&
        !core_allow(core, state_allows(core->store, &core->decoder, premise)))
        core->actions.count = 0;
    *partial =
        *partial && core_reduces(core) &&
        ((engine_keeps_order(core->engine) && keep_safe_steps(&core->actions)) ||
         (premise == PREMISE_CLOSED && keep_one_body(&core->decoder, &core->actions)) ||
         keep_stubborn_actions(&core->stubborn, &core->decoder, core->engine, &core->actions));
    return status;
}

/* For the state that has just been surveyed. A successor that is wanted may have come of a partial
 * expansion, which keeps some begins apart. */
static void take_actions(Expanding *x, bool skips_twins) {
    Core *core = &x->w->core;
    const Parted *from = &x->w->from.parts;
    Premise premise = core_premise(core);
    bool whole_bodies =
        premise == PREMISE_CLOSED || (premise > PREMISE_CLOSED && bodies_have_halted(core->m));
    for (size_t i = 0; i < core->actions.count && !budget_stopped(core->engine->budget); i++) {
        Action action = core->actions.items[i];
        if (skips_twins && action.thread != ANY_THREAD && repeats(from, action.thread))
            continue;
        if (action.kind != ACTION_BEGIN || !whole_bodies) {
            emit_result(x, core_perform(core, from, action, trial_of(x)));
            continue;
        }
        run_bodies(x, action);
        if (x->wanted)
            run_bodies(x, (Action){ACTION_BEGIN, action.subject, KEEP_APART, action.thread});
    }
    core->decoded = false;
}

/* Runs the machine on the whole state, for the threads in w->wide. */
static Status run_machine(Expanding *x, bool partial) {
    Actions *actions = &x->w->core.actions;
    Status status = core_survey(&x->w->core, &x->w->from.parts);
    size_t kept = 0;
    for (const Action *a = actions->items; a < actions->items + actions->count; a++)
        if (a->thread == ANY_THREAD ? !partial : ids_contain(&x->w->wide, a->thread))
            actions->items[kept++] = *a;
    actions->count = kept;
    take_actions(x, false);
    return status;
}

Status expand_tokens(Expanding *x, bool *partial) {
    Status status = choose_actions(x->w, partial);
    take_actions(x, !*partial && !x->wanted && !x->turns && !is_plain(x->w));
    return status;
}

/* Looking at tokens means decoding the state. So it is for where the cache cannot serve every
 * thread, or where masks and whole threads hide much. */
static bool are_threads_too_coarse(const Worker *w) {
    size_t crowd = engine_threshold(w->core.engine, CROWDED), vague = 0;
    bool are_all_equal = w->current.count > 0 && w->current.items[0] == VEC_LAST(&w->current);
    for (size_t i = 0; i < w->current.count; i++) {
        const ThreadView *view = w->current.items[i];
        vague += (view->is_vague || (view->info->on_its_own && view->info->home != 0)) &&
                 !repeats(&w->from.parts, i);
        if (!view->info->simple || view->info->racers > crowd || vague > crowd ||
            (i == MOST_THREADS && !are_all_equal))
            return true;
    }
    return false;
}

/* False, having done nothing, unless some tokens stand for all. */
static bool expand_some_tokens(Expanding *x) {
    bool partial = true;
    choose_actions(x->w, &partial);
    if (partial)
        take_actions(x, false);
    x->w->core.decoded = false;
    return partial;
}

/* With `atomic`, the cache serves where none is running, and each that is ready runs whole. */
static bool can_look_up(const Worker *w) {
    const Parted *from = &w->from.parts;
    if (!w->core.m->program->has_atomic || is_plain(w))
        return !is_plain(w);
    for (size_t i = 0; i < from->threads.count; i++) {
        const ThreadInfo *info = thread_info(w->core.store, from->threads.items[i]);
        if (!info->simple || info->racers > CROWDED ||
            (info->begins && core_premise(&w->core) < PREMISE_CLOSED))
            return false;
    }
    return true;
}

static void admit_plain_calls(Worker *w) {
    uint64_t called = 0;
    bool begins = false;
    for (size_t i = 0; i < w->current.count; i++) {
        called |= w->current.items[i]->accessed;
        begins = begins || w->current.items[i]->info->begins;
    }
    if (begins && !w->core.outlining)
        core_allow(&w->core, plain_calls_allow(w->core.store, called, core_premise(&w->core)));
}

Status expand_state(Expanding *x, StateKey key, bool *partial) {
    Worker *w = x->w;
    const Parted *from = &w->from.parts;
    unpack_state(w, key, &w->from);
    if (!can_look_up(w))
        return expand_tokens(x, partial);
    enter_skeleton(w, from->skeleton);
    w->current.count = w->wide.count = 0;
    for (size_t i = 0; i < from->threads.count; i++)
        VEC_PUSH(&w->current, view_of(w, from->threads.items[i]));
    if (w->core.m->program->has_atomic)
        admit_plain_calls(w);
    uint64_t chosen = *partial && core_reduces(&w->core) ? stubborn_threads(w) : 0;
    if (*partial && core_reduces(&w->core) && are_threads_too_coarse(w)) {
        if (chosen == 0)
            return expand_tokens(x, partial);
        if (expand_some_tokens(x))
            return STATUS_RUNNING;
    }
    *partial = chosen != 0;
    size_t before = x->out->count;
    for (uint32_t i = 0; i < from->threads.count; i++) {
        bool skipped = chosen != 0
                           ? !(chosen >> i & 1) || (repeats(from, i) && (chosen >> (i - 1) & 1))
                           : repeats(from, i);
        if (!skipped && !move_thread(x, i))
            VEC_PUSH(&w->wide, i);
    }
    return w->wide.count > 0 || x->out->count == before ? run_machine(x, *partial) : STATUS_RUNNING;
}
