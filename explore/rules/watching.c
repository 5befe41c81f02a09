#include "explore/rules/watching.h"

#include "explore/reduce/turns.h"
#include "explore/watch/bindings.h"

static uint32_t scene(Engine *engine, StateKey state) {
    (void)engine;
    return key_low(state);
}

static void view(Engine *engine, StateKey state, Viewer *viewer) {
    RulesEngine *self = (RulesEngine *)engine;
    ArenaMark mark = arena_mark(&self->rules->scratch);
    Environment environment = recall(&self->forgetter, state).environment;
    Values watchers = {0};
    FOR_EVENTS (e, environment)
        if (e->kind == EVENT_STATE && e->state.maker == SITE_WATCH)
            VEC_PUSH(&watchers, e->state.contents);
    RulesSight sight = rules_sight(self->rules, environment);
    viewer->see(viewer, &sight.sight, &watchers);
    VEC_FREE(&watchers);
    arena_rewind(&self->rules->scratch, mark);
}

/* A pending step is named by the state in which it is marked. Its fate at each move is found by
 * making the same moves from there. */
static void follow(RulesEngine *self, Configuration from, Candidate candidate, size_t moves,
                   Fate *fates, Turns *out) {
    Configuration marked = with_mark(self->rules, from, candidate, self->mark);
    Turn turn = {forget(&self->forgetter, marked), is_enabled(&self->reducer, from, candidate)};
    Moves after = {0};
    moves_from(&self->reducer, marked, &after);
    for (size_t i = 0; i < moves; i++) {
        bool waits = after.count == moves && find_marked(self->rules, after.items[i].to, candidate,
                                                         self->mark, &(Candidate){0});
        fates[i] =
            (Fate){turn.name, waits ? forget(&self->forgetter, after.items[i].to) : TURN_OVER};
    }
    VEC_PUSH(&out->turns, turn);
    VEC_FREE(&after);
}

static void turns(Engine *engine, StateKey state, bool thorough, Turns *out) {
    (void)thorough;
    RulesEngine *self = (RulesEngine *)engine;
    ArenaMark mark = arena_mark(&self->rules->scratch);
    Configuration from = recall(&self->forgetter, state);
    Moves moves = {0};
    self->reducer.every_thread = true;
    moves_from(&self->reducer, from, &moves);
    Candidates candidates = list_candidates(&self->reducer, from, engine->reduction != REDUCE_FULL);
    Fate *fates = NEW(Fate, candidates.count * moves.count);
    for (size_t i = 0; i < candidates.count; i++)
        follow(self, from, candidates.items[i], moves.count, fates + i * moves.count, out);
    for (size_t i = 0; i < moves.count; i++) {
        for (size_t j = 0; j < candidates.count; j++)
            VEC_PUSH(&out->fates, fates[j * moves.count + i]);
        Marks marks = {0};
        if (out->sought.marks)
            trail_marks(moves.items[i].trail, &marks);
        add_passage(out, forget(&self->forgetter, moves.items[i].to),
                    trail_output(&engine->outputs, self->rules->heap, moves.items[i].trail),
                    &marks);
        marks_free(&marks);
    }
    self->reducer.every_thread = false;
    free(fates);
    VEC_FREE(&candidates);
    VEC_FREE(&moves);
    arena_rewind(&self->rules->scratch, mark);
}

void rules_engine_watch(RulesEngine *self, const Watch *watch) {
    self->engine.watch = watch;
    self->engine.scene = scene;
    self->engine.view = view;
    self->engine.turns = turns;
    self->rules->goal = watch->goal;
    self->reducer.watch = watch;
    self->mark = new_mark(self->rules->program);
}
