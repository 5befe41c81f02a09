#include "explore/watch/bindings.h"

#include "explore/reduce/moves.h"
#include "explore/reduce/run_to_race.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/rules/observer.h"
#include "semantics/syntax/query.h"

/* A form of the spine binds its variable at most once. */
static size_t binding_step(const Execution *execution, const Term *form, Value *value) {
    for (size_t i = 0; i < execution->steps.count; i++) {
        const Step *step = &execution->steps.items[i];
        *value = form->kind == TERM_PRUNE ? step->pruned_by : step->passed;
        if (step->origin == form->origin && !is_stop(*value))
            return i + 1;
    }
    return NEVER_BOUND;
}

static Value closure_at(Program *program, const TermList *spine, uint32_t level,
                        const Value *by_level) {
    const Term *def = spine->items[level];
    uint32_t first = first_level(spine, level);
    Values captured = {0};
    for (size_t i = 1; i < def->count; i++)
        VEC_PUSH(&captured, by_level[first - 1 - def->parts[i]->name]);
    Value closure = value_compound(&program->heap, VALUE_CLOSURE, def->function[level - first].id,
                                   captured.items, captured.count);
    VEC_FREE(&captured);
    return closure;
}

/* A definition after a pattern's sequence is not even reached until that has bound its variable. */
OuterBindings outer_bindings(const Execution *execution, WordList levels) {
    Program *program = execution->rules->program;
    TermList spine = spine_of(program, levels.count > 0 ? levels.items[levels.count - 1] + 1 : 0);
    Value *by_level = NEW(Value, spine.count);
    OuterBindings bindings = {0};
    for (uint32_t level = 0; level < spine.count && bindings.values.count < levels.count; level++) {
        const Term *form = spine.items[level];
        bool wanted = level == levels.items[bindings.values.count];
        if (form->kind == TERM_DEF && wanted) {
            by_level[level] = closure_at(program, &spine, level, by_level);
        } else if (form->kind == TERM_SEQ || wanted) {
            size_t step = binding_step(execution, form, &by_level[level]);
            bindings.from = MAX(bindings.from, step);
        }
        if (wanted)
            VEC_PUSH(&bindings.values, by_level[level]);
    }
    free(by_level);
    VEC_FREE(&spine);
    return bindings;
}

static bool has_ended(const Execution *execution, const Term *pruning) {
    return binding_step(execution, pruning, &(Value){0}) != NEVER_BOUND;
}

static bool lies_in_declaration(const Focus *at, const TermList *spine) {
    for (; at->outer; at = at->outer)
        for (size_t i = 0; i < spine->count; i++)
            if (at->outer->term->origin == spine->items[i]->origin &&
                at->outer->term->kind == spine->items[i]->kind &&
                at->part == (spine->items[i]->kind == TERM_PRUNE ? RIGHT : LEFT))
                return spine->items[i]->kind != TERM_DEF;
    return false;
}

/* The program's last expression may go on with safe steps for ever. */
static bool is_being_declared(Execution *execution, Configuration now, const TermList *spine) {
    FOR_ACTIVE (at, execution->rules, now.term)
        if (is_safe(&execution->literal, now, at) && lies_in_declaration(at, spine))
            return true;
    return false;
}

bool are_bound_at_once(Program *program, RuleOptions options, WordList levels) {
    enum { MOST_ROUNDS = 8 };
    Execution *execution = execution_new(program, options);
    execution->rules->track_causes = false;
    Move move = {.to = starting_point(&execution->literal)};
    bool bound = false;
    for (size_t round = 0; !bound && round < MOST_ROUNDS; round++) {
        round = settle(&execution->literal, &move) ? round : MOST_ROUNDS;
        execution->steps.count = 0;
        trail_steps(move.trail, &execution->steps);
        OuterBindings bindings = outer_bindings(execution, levels);
        bound = bindings.from != NEVER_BOUND;
        VEC_FREE(&bindings.values);
    }
    TermList spine = spine_of(program, bound ? 0 : levels.items[levels.count - 1] + 1);
    bool has_settled = !bound && !is_being_declared(execution, move.to, &spine);
    for (size_t i = 0; has_settled && i < spine.count; i++)
        if (spine.items[i]->kind == TERM_PRUNE && !has_ended(execution, spine.items[i]))
            VEC_PUSH(&program->late_bindings, spine.items[i]->origin->id);
    VEC_FREE(&spine);
    execution_free(execution);
    return !has_settled;
}

static bool look(const Sight *sight, Name resource, State *out) {
    const RulesSight *self = (const RulesSight *)sight;
    ArenaMark mark = arena_mark(&self->rules->scratch);
    const Event *state = observe(self->rules, self->environment, ROOT, resource).state;
    if (state)
        *out = state->state;
    arena_rewind(&self->rules->scratch, mark);
    return state != NULL;
}

RulesSight rules_sight(Rules *rules, Environment environment) {
    return (RulesSight){{look, rules->resources.count}, rules, environment};
}
