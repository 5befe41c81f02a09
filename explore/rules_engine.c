#include "explore/rules_engine.h"

static RulesEngine *self_of(Engine *engine) { return (RulesEngine *)engine; }

Status final_status(Rules *rules, Configuration configuration) {
    return halted(rules, configuration.term) ? STATUS_HALTED : STATUS_BLOCKED;
}

/* Leaves the moves in `self`, one for each successor. */
static Status successors(RulesEngine *self, const StateKey *state, Successors *out) {
    Configuration from = state ? recall(&self->forgetter, *state) : self->start;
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
    self->engine.sampled = self->rules->sampled;
    return self->moves.count > 0 ? STATUS_RUNNING : final_status(self->rules, from);
}

static Status expand(Engine *engine, const StateKey *state, Successors *out) {
    RulesEngine *self = self_of(engine);
    ArenaMark mark = arena_mark(&self->rules->scratch);
    Status status = successors(self, state, out);
    arena_rewind(&self->rules->scratch, mark);
    return status;
}

void outline_move(const Moves *moves, const Successors *successors, Successor wanted, Marks *out) {
    for (size_t i = 0; i < successors->count; i++) {
        if (successors->items[i].state == wanted.state &&
            successors->items[i].output == wanted.output) {
            trail_marks(moves->items[i].trail, out);
            return;
        }
    }
}

static void outline(Engine *engine, const StateKey *state, Successor wanted, Marks *out) {
    RulesEngine *self = self_of(engine);
    ArenaMark mark = arena_mark(&self->rules->scratch);
    Successors all = {0};
    successors(self, state, &all);
    outline_move(&self->moves, &all, wanted, out);
    VEC_FREE(&all);
    arena_rewind(&self->rules->scratch, mark);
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
    self->engine = (Engine){expand, outline, release, .budget = program->budget};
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
