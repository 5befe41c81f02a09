#include "props/claims/touring.h"

#include "explore/reduce/races.h"

#include "semantics/rules/commit.h"

#include <pthread.h>
#include <string.h>

typedef struct {
    Visitor visitor;
    _Atomic Claims open;
    pthread_mutex_t lock; /* for the decision */
    Decision *decision;
} Judge;

bool claims_need_versions(Claims claims) {
    return (claims & (1U << CLAIM_VERSIONS | 1U << CLAIM_VERSIONS_LITERAL |
                      1U << CLAIM_VERSIONS_TRANSITIVE)) != 0;
}

static void record(Judge *judge, Claim claim, const Trail *trail) {
    pthread_mutex_lock(&judge->lock);
    if (judge->open >> claim & 1)
        trail_marks(trail, &judge->decision->marks[claim]);
    judge->decision->violated |= 1U << claim;
    judge->open &= ~(1U << claim);
    pthread_mutex_unlock(&judge->lock);
}

/* Issuing the ready calls is a way that the execution can go on. */
static void judge_history(Judge *judge, const Visit *visit, Claims claims) {
    Rules *rules = visit->reducer->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    History history = history_of(rules, issue_all(visit->reducer, visit->reached).to.environment);
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++)
        if ((claims >> claim & 1) && claim_in_history(&history, claim).found)
            record(judge, claim, visit->reached.trail);
    arena_rewind(&rules->scratch, mark);
}

static bool is_tied(Rules *rules, Environment environment, Path path, Name resource) {
    Observation seen = observe(rules, environment, path, resource);
    return seen.history && !seen.state;
}

static bool has_tie(Rules *rules, Environment environment, Name resource) {
    ArenaMark mark = arena_mark(&rules->scratch);
    bool tied = is_tied(rules, environment, ROOT, resource);
    for (const Event *e = environment; e && !tied; e = e->earlier)
        tied = e->kind == EVENT_INIT &&
               is_tied(rules, environment, path_append(rules, e->path, e->name), resource);
    arena_rewind(&rules->scratch, mark);
    return tied;
}

/* Only a state that is written or committed can make a tie. */
static Ids changed_resources(const Visit *visit) {
    Rules *rules = visit->reducer->rules;
    Ids resources = {0};
    for (const Event *e = visit->reached.to.environment; e != visit->before; e = e->earlier) {
        Ids committed = e->kind == EVENT_COMMIT
                            ? participants(rules, e, path_append(rules, e->path, e->name))
                            : (Ids){0};
        ids_add(&resources, committed.items, committed.count);
        if (e->kind == EVENT_STATE && e->from[0])
            VEC_PUSH(&resources, e->name);
        VEC_FREE(&committed);
    }
    ids_make_set(&resources);
    return resources;
}

/* A tie can be mended, so the end of an execution may not show it. One at a path where there is no
 * call yet might have met a call in another order of the same moves. */
static VisitResult moved(Visitor *visitor, const Visit *visit) {
    Judge *judge = (Judge *)visitor;
    if (!(judge->open >> CLAIM_CONSISTENCY & 1))
        return VISIT_GO_ON;
    Ids resources = changed_resources(visit);
    bool tied = false;
    for (size_t i = 0; i < resources.count && !tied; i++)
        tied = has_tie(visit->reducer->rules, visit->reached.to.environment, resources.items[i]);
    VEC_FREE(&resources);
    if (tied)
        judge_history(judge, visit, 1U << CLAIM_CONSISTENCY);
    if (tied && (judge->open >> CLAIM_CONSISTENCY & 1))
        return VISIT_GIVE_UP;
    return judge->open ? VISIT_GO_ON : VISIT_ENOUGH;
}

/* Of the errors, the least is kept, so that timing does not choose. */
static void note_outcome(Sightings *seen, const Outputs *outputs, Outcome outcome) {
    WordList errors = outcome.items[ITEM_ERROR];
    Chars error = errors.count > 0 ? item_text(outputs, errors.items[0]) : (Chars){0};
    if (error.bytes &&
        (seen->error.count == 0 || strcmp(error.bytes, text_string(&seen->error)) < 0)) {
        seen->error.count = 0;
        text_add_chars(&seen->error, error);
    }
    seen->deadlock = seen->deadlock || outcome.status == STATUS_BLOCKED;
}

static VisitResult ended(Visitor *visitor, const Visit *visit) {
    Judge *judge = (Judge *)visitor;
    Environment environment = visit->reached.to.environment;
    judge_history(judge, visit, judge->open & (visit->is_whole ? ~0U : CHAPTER_8_CLAIMS));
    Outputs outputs = {0};
    Outcome outcome = visit->is_whole ? visit_outcome(visit, &outputs) : (Outcome){0};
    pthread_mutex_lock(&judge->lock);
    judge->decision->has_transaction |= environment && environment->last_transaction != 0;
    note_outcome(&judge->decision->seen, &outputs, outcome);
    pthread_mutex_unlock(&judge->lock);
    outputs_free(&outputs);
    return judge->open ? VISIT_GO_ON : VISIT_ENOUGH;
}

TourEnd tour_claims(Program *program, const ClaimQuestion *question, TourMethod method,
                    Decision *out) {
    *out = (Decision){0};
    Judge judge = {{ended, moved}, question->claims, PTHREAD_MUTEX_INITIALIZER, out};
    Toured toured = tour(program, &(TourOptions){question->rules, method, question->jobs,
                                                 question->max_events, .visitor = &judge.visitor});
    pthread_mutex_destroy(&judge.lock);
    out->states = toured.executions;
    out->stop = budget_stopped(program->budget)              ? budget_stopped(program->budget)
                : toured.end != TOUR_FINISHED || !judge.open ? STOP_EARLY
                                                             : toured.doubt;
    return toured.end;
}
