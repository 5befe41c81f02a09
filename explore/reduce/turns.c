#include "explore/reduce/turns.h"

#include "explore/reduce/races.h"
#include "explore/reduce/safe_steps.h"

static bool has_step(Rules *rules, Configuration at, const Focus *focus) {
    Steps steps = {0};
    steps_at(rules, at, focus, &steps);
    bool has = steps.count > 0;
    VEC_FREE(&steps);
    return has;
}

static bool asks_clock(const Term *term) {
    return has_all_values(term) && term_call_class(term) == CLASS_VIRTUAL;
}

Candidates list_candidates(Reducer *reducer, Configuration at, bool with_safe_steps) {
    Rules *rules = reducer->rules;
    Candidates candidates = {0};
    FOR_ACTIVE (focus, rules, at.term)
        if ((with_safe_steps || !is_safe(reducer, at, focus)) &&
            (focus->term->kind == TERM_TRANS || asks_clock(focus->term) ||
             has_step(rules, at, focus)))
            VEC_PUSH(&candidates, (Candidate){.at = focus});
    Events calls = unanswered_calls(at.environment);
    for (size_t i = 0; i < calls.count; i++)
        VEC_PUSH(&candidates, (Candidate){.call = calls.items[i]});
    VEC_FREE(&calls);
    return candidates;
}

/* Once the calls under it have been issued, as a search does. */
static bool would_tick(Reducer *reducer, Configuration at, const Focus *awaiting) {
    Steps steps = {0};
    all_steps(reducer->rules, issue_all(reducer, (Move){.to = at}).to, &steps);
    bool ticks = false;
    for (size_t i = 0; i < steps.count; i++)
        ticks = ticks || (step_rule(&steps.items[i]) == RULE_VIRTUALTICK &&
                          same(steps.items[i].label.value,
                               awaiting->term->parts[awaiting->term->count - 1]->value));
    VEC_FREE(&steps);
    return ticks;
}

bool is_enabled(Reducer *reducer, Configuration at, Candidate candidate) {
    const Term *term = candidate.at ? candidate.at->term : NULL;
    if (term && !(can_call_site(term) && term_call_class(term) == CLASS_METHOD))
        return has_step(reducer->rules, at, candidate.at) ||
               (asks_clock(term) && would_tick(reducer, at, candidate.at));
    Moves moves = {0};
    if (term)
        races_at(reducer, (Move){.to = at}, candidate.at, &moves);
    else
        races_of_call(reducer, (Move){.to = at}, candidate.call, &moves);
    bool enabled = moves.count > 0;
    VEC_FREE(&moves);
    return enabled;
}

const Origin *new_mark(Program *program) {
    return program_origin(program, (Span){program->source, 0, 0}, NULL);
}

static Environment with_marked_call(Rules *rules, Environment environment, const Event *call,
                                    const Origin *mark) {
    Events later = {0};
    for (; environment != call; environment = environment->earlier)
        VEC_PUSH(&later, environment);
    Event marked = *call;
    marked.origin = mark;
    environment = with_event(rules, call->earlier, marked);
    while (later.count > 0)
        environment = with_event(rules, environment, *VEC_POP(&later));
    VEC_FREE(&later);
    return environment;
}

Configuration with_mark(Rules *rules, Configuration at, Candidate candidate, const Origin *mark) {
    if (candidate.call)
        return (Configuration){with_marked_call(rules, at.environment, candidate.call, mark),
                               at.term};
    Term head = *candidate.at->term;
    head.origin = mark;
    at.term = term_make(rules->terms, &head, candidate.at->term->parts);
    for (const Focus *focus = candidate.at; focus->outer; focus = focus->outer)
        at.term = term_with_part(rules->terms, focus->outer->term, focus->part, at.term);
    return at;
}

/* A call's handle, and an `atomic`'s transaction, have its origin but are of another kind. */
bool find_marked(Rules *rules, Configuration at, Candidate original, const Origin *mark,
                 Candidate *out) {
    *out = (Candidate){0};
    Events calls = original.call ? unanswered_calls(at.environment) : (Events){0};
    for (size_t i = 0; i < calls.count; i++)
        out->call = calls.items[i]->origin == mark ? calls.items[i] : out->call;
    VEC_FREE(&calls);
    for (const Focus *focus = original.at ? focus_on(rules, at.term) : NULL; focus && !out->at;
         focus = focus_next(rules, focus))
        if (focus->term->origin == mark && focus->term->kind == original.at->term->kind &&
            (focus->term->kind != TERM_CALL ||
             same(focus->term->parts[CALLEE]->value, original.at->term->parts[CALLEE]->value)))
            out->at = focus;
    return out->at || out->call;
}
