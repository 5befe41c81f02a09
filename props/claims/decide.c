#include "props/claims/decide.h"

#include "props/claims/history_search.h"
#include "props/claims/probe.h"
#include "props/claims/touring.h"

enum {
    FIRST_BOUND = 48,
    ENDLESS_BOUND = 400,    /* the last bound for a program that is, */
    ENDLESS_STATES = 20000, /* unless a search has already had this many states */

    FEW_STATES = 2000, /* for the search that comes before a tour */
};

static void deepen(Program *program, ClaimQuestion question, bool endless, Decision *decision) {
    for (question.max_events = FIRST_BOUND;; question.max_events += question.max_events / 4) {
        decision_adopt(decision, search_claims(program, &question));
        question.claims &= ~decision->violated;
        bool enough =
            endless && (question.max_events >= ENDLESS_BOUND || decision->states >= ENDLESS_STATES);
        if (question.claims == 0 || decision->stop != STOP_EVENTS || enough ||
            question.max_events >= LAST_EVENT_BOUND)
            return;
    }
}

/* It finds the shortest violations, and relies on the least. Returns whether it has settled all. */
static bool search_briefly(Program *program, ClaimQuestion question, Decision *decision) {
    size_t allowed = program->budget->max_states;
    Budget budget = {.max_states = allowed != 0 ? MIN(allowed, FEW_STATES) : FEW_STATES,
                     .shows_in_parent = true};
    program_enter_budget(program, &budget);
    question.max_events = ENDLESS_BOUND;
    Decision brief = search_claims(program, &question);
    program_leave_budget(program);
    brief.events_checked = 0;
    decision_adopt(decision, brief);
    return (question.claims & ~brief.violated) == 0 ||
           (brief.stop != STOP_STATES && brief.stop != STOP_EVENTS);
}

/* Which execution the threads come to first is a matter of timing. */
static TourEnd tour_by(Program *program, ClaimQuestion question, TourMethod method,
                       Decision *decision) {
    question.claims &= ~decision->violated & ~(1U << CLAIM_STABLE_CONFLICT);
    question.jobs = question.repeatable && program->budget->max_states != 0 ? 1 : question.jobs;
    Decision toured;
    TourEnd end = tour_claims(program, &question, method, &toured);
    if (question.repeatable && question.jobs > 1 && (toured.violated || end != TOUR_FINISHED) &&
        !budget_stopped(program->budget)) {
        decision_free(&toured);
        question.jobs = 1;
        end = tour_claims(program, &question, method, &toured);
    }
    toured.states += decision->states;
    decision_adopt(decision, toured);
    return end;
}

/* Returns whether that has settled all that can be. */
static bool take_tours(Program *program, ClaimQuestion question, Probed probed,
                       Decision *decision) {
    Claims open = question.claims & ~decision->violated,
           by_table = open & 1U << CLAIM_STABLE_CONFLICT;
    if (open == by_table)
        return false;
    question.max_events = probed == PROBED_FINITE ? 0 : LAST_EVENT_BOUND;
    TourEnd end = claims_need_versions(open)
                      ? TOUR_PREMISE_FAILED
                      : tour_by(program, question, TOUR_WHOLE_BODIES, decision);
    if (end == TOUR_PREMISE_FAILED && (open & ~decision->violated) != by_table)
        end = tour_by(program, question, TOUR_SINGLE_STEPS, decision);
    return budget_stopped(program->budget) || (open & ~decision->violated) == 0 ||
           (end == TOUR_FINISHED && !by_table);
}

static bool is_judged_midway(Program *program, const ClaimQuestion *question, Probed probed) {
    return (question->claims >> CLAIM_SERIALIZABLE & 1) &&
           outlasts_search(program, question->rules, probed);
}

static Decision search_to_bound(Program *program, ClaimQuestion question) {
    if (question.claims >> CLAIM_SERIALIZABLE & 1)
        question.midway =
            is_judged_midway(program, &question, probe_endless(program, question.rules, NULL));
    return search_claims(program, &question);
}

Decision decide_claims(Program *program, const ClaimQuestion *question) {
    if (question->max_events != 0)
        return search_to_bound(program, *question);
    Decision decision = {0};
    RuleOptions rules = question->rules;
    /* Without `atomic` every version is 0, ⤳ is ≺*, and each resource's states form one chain. That
     * is so in either model of time, and the clock gives the shorter search. */
    rules.time = program->has_atomic ? rules.time : TIME_CLOCK;
    Probed probed = probe_endless(program, rules, &decision.seen);
    if (probed == PROBED_FINITE && !program->has_atomic)
        return decision;
    bool midway = is_judged_midway(program, question, probed),
         endless = probed == PROBED_ENDLESS || !program->has_atomic || midway;
    if (!endless && question->reduction == REDUCE_FULL && can_tour(program, question->rules) &&
        (search_briefly(program, *question, &decision) ||
         take_tours(program, *question, probed, &decision)))
        return decision;
    ClaimQuestion rest = *question;
    rest.claims &= ~decision.violated;
    rest.midway = midway;
    if (probed == PROBED_FINITE)
        decision_adopt(&decision, search_claims(program, &rest));
    else
        deepen(program, rest, endless, &decision);
    return decision;
}
