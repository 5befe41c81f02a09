#include "explore/machine/engine.h"

#include "explore/machine/expansion.h"
#include "explore/machine/snapshots/premise.h"
#include "explore/machine/waiting.h"
#include "semantics/machine/trees.h"

typedef struct {
    Engine engine;
    Store store;
    Worker *workers;
} MachineEngine;

static MachineEngine *self_of(Engine *engine) { return (MachineEngine *)engine; }

static Status expand_any(Expanding *x, const StateKey *state) {
    if (state)
        return expand_state(x, *state, &(bool){false});
    emit_result(x, core_start(&x->w->core, x->wanted ? &x->trial : NULL));
    return STATUS_RUNNING;
}

static Status expand(Engine *engine, const StateKey *state, Successors *out) {
    return expand_any(&(Expanding){.w = self_of(engine)->workers, .out = out}, state);
}

static Status expand_as(Engine *engine, size_t worker, StateKey state, bool *partial,
                        Successors *out) {
    return expand_state(&(Expanding){.w = &self_of(engine)->workers[worker], .out = out}, state,
                        partial);
}

static void outline(Engine *engine, const StateKey *state, Successor wanted, Marks *out) {
    Successors all = {0};
    Expanding x = {.w = self_of(engine)->workers, .out = &all, .wanted = &wanted, .marks = out};
    x.w->core.outlining = true;
    expand_any(&x, state);
    if (x.wanted && state) /* a step of a token and of its thread may give one state two keys */
        expand_tokens(&x, &(bool){false});
    x.w->core.outlining = false;
    VEC_FREE(&all);
}

const Dag *machine_engine_dag(Engine *engine) { return self_of(engine)->workers->core.m->dag; }

const Decoder *machine_engine_decode(Engine *engine, StateKey state) {
    Worker *w = self_of(engine)->workers;
    unpack_state(w, state, &w->from);
    w->core.decoded = false;
    decode(&w->core.decoder, &w->from.parts, false);
    return &w->core.decoder;
}

/* ---- For a watch ---- */

static uint32_t scene(Engine *engine, StateKey state) {
    return base_of(&self_of(engine)->store, state);
}

typedef struct {
    Sight sight;
    const Machine *m;
} MachineSight;

static bool look(const Sight *sight, Name resource, State *out) {
    const State *state = tree_outside(((const MachineSight *)sight)->m, resource);
    if (state)
        *out = *state;
    return state != NULL;
}

static void view(Engine *engine, StateKey state, Viewer *viewer) {
    Worker *w = self_of(engine)->workers;
    const Machine *m = w->core.m;
    unpack_state(w, state, &w->from);
    w->core.decoded = false;
    decode(&w->core.decoder, &(Parted){w->from.parts.skeleton, w->from.parts.trees, {0}}, true);
    Values watchers = {0};
    for (size_t i = 0; i < m->resources.count; i++)
        if (is_watcher(&m->resources.items[i]))
            VEC_PUSH(&watchers, m->resources.items[i].entries.items[0].state.contents);
    viewer->see(viewer, &(MachineSight){{look, m->resources.count}, m}.sight, &watchers);
    VEC_FREE(&watchers);
}

static void list_turns(Worker *w, Turns *out) {
    Core *core = &w->core;
    core_survey(core, &w->from.parts);
    Waiting waiting = list_waiting(&core->decoder, w->from.parts.threads.items);
    for (size_t i = 0; i < waiting.count; i++) {
        bool enabled = false;
        for (size_t j = 0; j < core->actions.count && !enabled; j++)
            enabled =
                core->actions.items[j].kind != ACTION_ISSUE &&
                mover_of_action(&core->decoder, core->actions.items[j]) == waiting.items[i].token;
        VEC_PUSH(&out->turns, (Turn){waiting.items[i].name, enabled});
    }
    VEC_FREE(&waiting);
    core->decoded = false;
}

/* False if some thread has steps that the cache does not know. */
static bool look_up_turns(Worker *w, Turns *out) {
    const Parted *from = &w->from.parts;
    enter_skeleton(w, from->skeleton);
    for (size_t i = 0; i < from->threads.count; i++) {
        const ThreadView *thread = view_of(w, from->threads.items[i]);
        if (!thread->info->simple || thread->info->begins || w->skeleton->has_transactions)
            return false;
        for (size_t j = 0; j < thread->info->access_count; j++) {
            AccessKind kind =
                result_of(w, from, from->threads.items[i], &thread->accesses[j])->kind;
            if (kind == ACCESS_WIDE)
                return false;
            if (thread->accesses[j].access.choice > 0)
                continue;
            VEC_PUSH(&out->turns,
                     (Turn){turn_of_token(from->threads.items[i], thread->accesses[j].access.token),
                            kind == ACCESS_LOCAL});
        }
    }
    return true;
}

static void turns(Engine *engine, StateKey state, bool thorough, Turns *out) {
    Successors all = {0};
    Worker *w = self_of(engine)->workers;
    Expanding x = {.w = w, .out = &all, .turns = out};
    w->core.outlining = w->core.follows = true;
    expand_state(&x, state, &(bool){false});
    if (thorough)
        expand_tokens(&x, &(bool){false});
    if (!core_reduces(&w->core) || !look_up_turns(w, out)) {
        out->turns.count = 0;
        list_turns(w, out);
    }
    w->core.outlining = w->core.follows = false;
    VEC_FREE(&all);
}

/* ---- Making and freeing ---- */

static void release(Engine *engine) {
    MachineEngine *self = self_of(engine);
    for (size_t i = engine->workers; i-- > 0;)
        worker_free(&self->workers[i]);
    store_free(&self->store);
    free(self->workers);
    free(self);
}

/* What has been cached may rest on the premise. */
static Engine *give_up_premise(Engine *engine) {
    const MachineEngine *self = self_of(engine);
    const Machine *m = self->workers[0].core.m;
    Engine *next = machine_engine_new(
        m->program,
        &(SearchOptions){m->options, REDUCE_FULL, ENGINE_MACHINE, .jobs = engine->workers,
                         .watch = engine->watch, .audited = engine->audited});
    next->premise = self->store.allowed;

    engine_free(engine);
    return next;
}

Engine *machine_engine_new(Program *program, const SearchOptions *options) {
    MachineEngine *self = NEW(MachineEngine, 1);
    size_t workers = MAX(options->jobs, 1);
    self->engine = (Engine){expand,
                            outline,
                            release,
                            .budget = program->budget,
                            .reduction = options->reduction,
                            .expand_as = expand_as,
                            .workers = workers,
                            .kind = ENGINE_MACHINE,
                            .watch = options->watch,
                            .audited = options->audited,
                            .scene = scene,
                            .view = view,
                            .turns = turns,
                            .premise = first_premise(program, options->watch),
                            .replace = give_up_premise};
    store_init(&self->store, workers > 1);
    if (workers > 1)
        program->heap.objects.shared = true;
    Machine *original =
        machine_new(program, options->watch ? options->watch->goal : program->goal, options->rules);
    dag_find_uses(original->dag);
    self->workers = NEW(Worker, workers);

    for (size_t i = 0; i < workers; i++) {
        Worker *w = &self->workers[i];
        core_init(&w->core, &self->engine, &self->store,
                  i == 0 ? original : machine_twin(original));
        w->chains = program->names_site[SITE_SEMAPHORE_RELEASE] && !options->watch;
        w->has_sequels = !engine_keeps_order(&self->engine) && !program->has_atomic;
    }
    return &self->engine;
}
