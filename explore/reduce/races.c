#include "explore/reduce/races.h"

#include "explore/late_calls.h"
#include "explore/reduce/branch_calls.h"
#include "explore/reduce/safe_steps.h"
#include "semantics/rules/extensions/waiting.h"
#include "semantics/values/time.h"

typedef VEC(const Focus *) Foci;

typedef struct {
    Reducer *reducer;
    Rules *rules;
    Moves *out;
    Steps steps;
} Races;

/* Issuing changes nothing around the call, so a focus from before still finds its place. */
static Move issue(Reducer *reducer, Move move, const Focus *at) {
    Steps steps = {0};
    steps_at(reducer->rules, move.to, focus_again(reducer->rules, at, move.to.term), &steps);
    move = move_after(reducer, move, steps.items[0]);
    VEC_FREE(&steps);
    return move;
}

Move issue_all(Reducer *reducer, Move move) {
    FOR_ACTIVE (at, reducer->rules, move.to.term)
        if (can_call_site(at->term))
            move = issue(reducer, move, at);
    return move;
}

static void add_steps(Races *races, Move move) {
    for (size_t i = 0; i < races->steps.count; i++)
        VEC_PUSH(races->out, move_after(races->reducer, move, races->steps.items[i]));
    races->steps.count = 0;
}

/* Whether it could matter that this call was issued before `victim` was killed. */
static bool worth_leaving(Races *races, const Focus *at, const Focus *victim) {
    SiteCall call = called(races->rules, at->term);
    SiteClass class = call_class(call);
    if (class == CLASS_EXTERNAL)
        return false; /* issuing it is a move of its own */
    if (races->rules->track_causes)
        return true;
    if (class != CLASS_METHOD && class != CLASS_PRINT && class != CLASS_ABORT)
        return false; /* whatever it does, it could as well have done before the kill */
    Path path = focus_path(races->rules, at);
    bool transaction_dies = path != focus_path(races->rules, victim);
    if (transaction_dies &&
        (repaired(races->rules->options, REPAIR_LATE_CALL) || class == CLASS_ABORT))
        return false;
    return !only_answers(call, path != ROOT);
}

static Foci calls_to_leave(Races *races, const Focus *victim) {
    Foci calls = {0};
    for (const Focus *at = victim; focus_within(at, victim); at = focus_next(races->rules, at))
        if (can_call_site(at->term) && worth_leaving(races, at, victim))
            VEC_PUSH(&calls, at);
    return calls;
}

/* Keeps, of the steps at a transaction, those that abort it or those that do not. */
static void keep_aborts(Steps *steps, bool aborts) {
    size_t kept = 0;
    for (size_t i = 0; i < steps->count; i++)
        if ((steps->items[i].label.kind == LABEL_ABORT) == aborts)
            steps->items[kept++] = steps->items[i];
    steps->count = kept;
}

/* The step at `at` kills `victim`, after any of the victim's ready calls have been issued. */
static void race_kill(Races *races, Move move, const Focus *at, const Focus *victim) {
    Foci calls = calls_to_leave(races, focus_again(races->rules, victim, move.to.term));
    bool at_once =
        calls.count <= (races->reducer->at_once ? races->reducer->at_once : MOST_AT_ONCE);
    for (size_t chosen = 0; chosen < (at_once ? 1U << calls.count : 1); chosen++) {
        Move before = move;
        for (size_t i = 0; at_once && i < calls.count; i++)
            if (chosen >> i & 1)
                before = issue(races->reducer, before, calls.items[i]);
        steps_at(races->rules, before.to, focus_again(races->rules, at, before.to.term),
                 &races->steps);
        keep_aborts(&races->steps, at->term->kind == TERM_TRANS);
        for (size_t i = 0; i < races->steps.count; i++)
            races->steps.items[i].decides_race = !is_stop(races->steps.items[i].pruned_by);
        add_steps(races, before);
    }
    for (size_t i = 0; !at_once && i < calls.count; i++)
        VEC_PUSH(races->out, issue(races->reducer, move, calls.items[i]));
    VEC_FREE(&calls);
}

static void race_call(Races *races, Move move, const Focus *at) {
    move = issue(races->reducer, move, at);
    const Event *call = move.to.environment;
    if (call_class(event_call(call)) == CLASS_EXTERNAL) {
        VEC_PUSH(races->out, move);
    } else if (call_class(event_call(call)) == CLASS_ABORT && call->path != ROOT) {
        while (at->term->kind != TERM_TRANS)
            at = at->outer;
        race_kill(races, move, at, at);
    } else {
        steps_of_call(races->rules, move.to, call, &races->steps);
        add_steps(races, move);
    }
}

static void race_at(Races *races, Move move, const Focus *at) {
    if (can_call_site(at->term)) {
        if (!call_in_thread(races->reducer, move, at, &races->steps, races->out))
            race_call(races, move, at);
    } else if (term_is_value(at->term) && publication_boundary(at)) {
        race_kill(races, move, at, publication_boundary(at));
    } else {
        steps_at(races->rules, move.to, at, &races->steps);
        size_t all = races->steps.count;
        keep_aborts(&races->steps, false);
        bool can_abort = races->steps.count < all;
        add_steps(races, move);
        if (can_abort)
            race_kill(races, move, at, at);
    }
}

void races_at(Reducer *reducer, Move from, const Focus *at, Moves *out) {
    Races races = {reducer, reducer->rules, out, {0}};
    race_at(&races, from, at);
    VEC_FREE(&races.steps);
}

void races_of_call(Reducer *reducer, Move from, const Event *call, Moves *out) {
    Races races = {reducer, reducer->rules, out, {0}};
    steps_of_call(races.rules, from.to, call, &races.steps);
    add_steps(&races, from);
    VEC_FREE(&races.steps);
}

/* Equal threads lie side by side in a sorted term, and moving either gives the same state. */
static bool repeats_neighbour(const Focus *thread) {
    const Focus *at = thread;
    while (at->outer && at->outer->term->kind == TERM_PAR && at->part == LEFT)
        at = at->outer;
    if (thread->term->kind == TERM_PAR || !at->outer || at->outer->term->kind != TERM_PAR)
        return false;
    const Term *neighbour = at->outer->term->parts[LEFT];
    while (neighbour->kind == TERM_PAR)
        neighbour = neighbour->parts[RIGHT];
    return neighbour == thread->term;
}

/* A clock moves only once the calls under it have been issued. */
static void race_ticks(Races *races, Move move, const Focus *clock) {
    for (const Focus *at = clock; focus_within(at, clock); at = focus_next(races->rules, at))
        if (can_call_site(at->term))
            move = issue(races->reducer, move, at);
    all_steps(races->rules, move.to, &races->steps);
    for (size_t i = 0; i < races->steps.count; i++) {
        const Step *step = &races->steps.items[i];
        bool real = step_rule(step) == RULE_ENVTICK && !clock->outer;
        if (real || (step_rule(step) == RULE_VIRTUALTICK && clock->term->kind == TERM_CLOCK &&
                     !same(focus_again(races->rules, clock, step->next.term)->term->value,
                           clock->term->value)))
            VEC_PUSH(races->out, move_after(races->reducer, move, *step));
    }
    races->steps.count = 0;
}

static void race_clocks(Races *races, Move start, size_t first) {
    const bool *named = races->rules->program->names_site;
    bool real = named[SITE_RWAIT];
    for (size_t i = first; i < races->out->count; i++)
        real = real && !holds_clock(&races->out->items[i].trail->step);
    FOR_ACTIVE (at, races->rules, start.to.term) {
        if ((real && !at->outer) || at->term->kind == TERM_CLOCK)
            race_ticks(races, start, at);
        if (!named[SITE_VCLOCK])
            break;
    }
}

void tick_races(Reducer *reducer, Configuration from, Moves *out) {
    Races races = {reducer, reducer->rules, out, {0}};
    race_clocks(&races, (Move){.to = from}, out->count);
    VEC_FREE(&races.steps);
}

void races_from(Reducer *reducer, Configuration from, Moves *out) {
    Races races = {reducer, reducer->rules, out, {0}};
    Move start = {.to = from};
    size_t first = out->count;
    for (const Focus *at = focus_on(races.rules, from.term); at && !reducer_stopped(reducer);) {
        bool repeat = !reducer->every_thread && repeats_neighbour(at);
        if (!repeat && !is_safe(reducer, from, at))
            race_at(&races, start, at);
        at = repeat ? focus_skip(races.rules, at) : focus_next(races.rules, at);
    }
    Events calls = unanswered_calls(from.environment);
    for (size_t i = 0; i < calls.count; i++)
        races_of_call(reducer, start, calls.items[i], out);
    race_clocks(&races, start, first);
    VEC_FREE(&calls);
    VEC_FREE(&races.steps);
}
