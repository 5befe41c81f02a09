#include "explore/reduce/branch_calls.h"

#include "explore/reduce/normal_terms.h"
#include "explore/reduce/thread_cache.h"

static bool is_branch(const Focus *at) { return at->outer && at->outer->term->kind == TERM_PAR; }

/* The whole term once the thread has become `next`. */
static const Term *put_back(Reducer *reducer, const Focus *thread, const Term *next) {
    const Focus *at = thread;
    while (is_branch(at))
        at = at->outer;
    const Term *term = with_branch(reducer, at->term, thread->term, next);
    for (; at->outer; at = at->outer)
        term = term_with_part(reducer->rules->terms, at->outer->term, at->part, term);
    return term;
}

bool call_in_thread(Reducer *reducer, Move move, const Focus *at, Steps *steps, Moves *out) {
    Rules *rules = reducer->rules;
    const Focus *thread = at;
    while (thread->outer && !is_branch(thread))
        thread = thread->outer;
    if (!thread->outer || reducer->keeping != KEEP_STATE || rules->program->has_atomic ||
        term_call_class(at->term) != CLASS_METHOD)
        return false;
    move.to.term = thread->term;
    steps_at(rules, move.to, focus_inside(rules, at, thread, move.to.term), steps);
    move = move_after(reducer, move, VEC_POP(steps));
    steps_of_call(rules, move.to, move.to.environment, steps);
    if (steps->count == 0) /* it blocks; otherwise it has one result, or takes its place in line */
        return true;
    move = move_after(reducer, move, VEC_POP(steps));
    steps_at(rules, move.to, focus_inside(rules, at, thread, move.to.term), steps);
    if (steps->count > 0)
        move = move_after(reducer, move, VEC_POP(steps));
    move.to.term = put_back(reducer, thread, calm(reducer, tidy(reducer, move.to.term)));
    VEC_PUSH(out, move);
    return true;
}
