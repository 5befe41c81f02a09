#include "explore/rules/state_engine.h"

#include "explore/late_calls.h"

static RulesEngine *self_of(Engine *engine) { return (RulesEngine *)engine; }

Status final_status(Rules *rules, Configuration configuration) {
    return halted(rules, configuration.term) ? STATUS_HALTED : STATUS_BLOCKED;
}

Status expand_by_moves(Expander expander, const StateKey *state, Successors *out) {
    ArenaMark mark = arena_mark(&expander.rules->scratch);
    Status status = expander.successors(expander.engine, state, out);
    arena_rewind(&expander.rules->scratch, mark);
    return status;
}

void outline_by_moves(Expander expander, const StateKey *state, Successor wanted, Marks *out) {
    ArenaMark mark = arena_mark(&expander.rules->scratch);
    Successors all = {0};
    expander.successors(expander.engine, state, &all);
    for (size_t i = 0; i < all.count; i++) {
        if (successor_fits(all.items[i], wanted)) {
            trail_marks(expander.moves->items[i].trail, out);
            break;
        }
    }
    VEC_FREE(&all);
    arena_rewind(&expander.rules->scratch, mark);
}

/* The machine may get past a limit on terms, too. */
static void consider_withdrawing(RulesEngine *self, Configuration from) {
    enum { WORK_OF_A_MOVE = 8 };
    Budget *budget = self->engine.budget;
    self->work += (self->moves.count + 1) * (WORK_OF_A_MOVE + event_count(from.environment));
    bool too_large = budget->stop == STOP_TERM_DEPTH || budget->stop == STOP_TERM_SIZE;
    if (too_large)
        budget->stop = STOP_NONE;
    if (too_large || self->work + self->rules->program->terms.all.count > self->most_work)
        self->engine.withdrawn = true;
}

static Status successors(Engine *engine, const StateKey *state, Successors *out) {
    RulesEngine *self = self_of(engine);
    Configuration from = state ? recall(&self->forgetter, *state) : self->start;
    self->reducer.reduction = engine->reduction;
    self->reducer.at_once = engine_threshold(engine, MOST_AT_ONCE);
    self->moves.count = 0;
    if (state)
        moves_from(&self->reducer, from, &self->moves);
    else
        VEC_PUSH(&self->moves, from.term ? (Move){.to = from} : first_move(&self->reducer));
    for (size_t i = 0; i < self->moves.count; i++) {
        Output output =
            trail_output(&self->engine.outputs, self->rules->heap, self->moves.items[i].trail);
        VEC_PUSH(out, (Successor){forget(&self->forgetter, self->moves.items[i].to), output});
    }
    engine_note_doubt(engine, self->rules->program, self->rules->options, self->rules->sampled);
    if (engine->replace)
        consider_withdrawing(self, from);
    return self->moves.count > 0 ? STATUS_RUNNING : final_status(self->rules, from);
}

static Expander expander_of(Engine *engine) {
    return (Expander){engine, successors, self_of(engine)->rules, &self_of(engine)->moves};
}

static Status expand(Engine *engine, const StateKey *state, Successors *out) {
    return expand_by_moves(expander_of(engine), state, out);
}

static void outline(Engine *engine, const StateKey *state, Successor wanted, Marks *out) {
    Engine *(*replace)(Engine *) = engine->replace;
    engine->replace = NULL; /* this is no work of the search */
    outline_by_moves(expander_of(engine), state, wanted, out);
    engine->replace = replace;
}

static void release(Engine *engine) {
    RulesEngine *self = self_of(engine);
    VEC_FREE(&self->moves);
    forgetter_free(&self->forgetter);
    reducer_free(&self->reducer);
    rules_free(self->rules);
    free(self);
}

RulesEngine *rules_engine_new(Program *program, RuleOptions options, Reduction reduction) {
    RulesEngine *self = NEW(RulesEngine, 1);
    self->engine =
        (Engine){expand, outline, release, .budget = program->budget, .reduction = reduction};
    self->rules = rules_new(program, options);
    self->reducer = (Reducer){.rules = self->rules, .reduction = reduction, .keeping = KEEP_STATE};
    self->forgetter.reducer = &self->reducer;
    return self;
}

RulesEngine *rules_engine_from(const Rules *rules, Configuration start) {
    RulesEngine *self = rules_engine_new(rules->program, rules->options, REDUCE_FULL);
    rules_inherit_names(self->rules, rules);
    self->start = start;
    return self;
}
