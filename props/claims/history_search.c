#include "props/claims/history_search.h"

#include "explore/engine_choice.h"
#include "explore/reduce/races.h"
#include "explore/rules/history_engine.h"
#include "explore/search/search.h"
#include "explore/search/shortest_paths.h"

enum {
    PROBE_STATES = 20000, /* to find out whether a program is endless */
    PROBE_TERMS = 500000,
    PLAIN_PATIENCE = 50, /* times as many, without `atomic`, since the probe may then settle it */
    FIRST_BOUND = 48,
    ENDLESS_BOUND = 400,    /* the last bound for a program that is, */
    ENDLESS_STATES = 20000, /* unless a search has already had this many states */
    LAST_BOUND = 6000,
};

void decision_free(Decision *decision) {
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++)
        marks_free(&decision->marks[claim]);
    text_free(&decision->seen.error);
}

static void note_error(Sightings *seen, const Outputs *outputs, Output output) {
    WordList items = output_items(outputs, output);
    for (size_t i = 0; i < items.count && seen->error.count == 0; i++)
        if (is_sure_error(outputs, items.items[i]))
            text_add_chars(&seen->error, item_text(outputs, items.items[i]));
}

static void note_sightings(Sightings *seen, const Space *space) {
    note_error(seen, &space->engine->outputs, space->first_output);
    for (size_t edge = 0; edge < space->outputs.count; edge++)
        note_error(seen, &space->engine->outputs, space->outputs.items[edge]);
    for (size_t i = 0; i < space->endings.count; i++)
        seen->deadlock = seen->deadlock || space->endings.items[i].status == STATUS_BLOCKED;
}

typedef struct {
    HistoryEngine *engine;
    Space space;
    Claims open;
    Decision decision;
} ClaimSearch;

/* `edge` is one more step from the state, or SIZE_MAX. */
static void record(ClaimSearch *search, Claim claim, uint32_t state, size_t edge) {
    Ids path = shortest_path(&search->space, state);
    if (edge != SIZE_MAX)
        VEC_PUSH(&path, (uint32_t)edge);
    search->decision.marks[claim] = path_marks(&search->space, &path);
    search->decision.violated |= 1U << claim;
    search->open &= ~(1U << claim);
    VEC_FREE(&path);
}

static void judge_edges(ClaimSearch *search, uint32_t state, Configuration from) {
    const Digraph *graph = &search->space.graph;
    for (size_t edge = digraph_first(graph, state); edge < digraph_end(graph, state); edge++) {
        Configuration to = history_recall(
            search->engine, search->space.states.keys.items[graph->targets.items[edge]]);
        if (conflict_lost(search->engine->rules, from, to).found) {
            record(search, CLAIM_STABLE_CONFLICT, state, edge);
            return;
        }
    }
}

/* Issuing the ready calls is a way that the execution can go on, and more events hide no violation.
 */
static void judge(ClaimSearch *search, uint32_t state) {
    Rules *rules = search->engine->rules;
    ArenaMark mark = arena_mark(&rules->scratch);
    Configuration at = history_recall(search->engine, search->space.states.keys.items[state]);
    Configuration issued = search->engine->reducer.reduction == REDUCE_FULL
                               ? issue_all(&search->engine->reducer, (Move){.to = at}).to
                               : at;
    History history = history_of(rules, issued.environment);
    search->decision.has_transaction = search->decision.has_transaction ||
                                       (at.environment && at.environment->last_transaction != 0);
    for (Claim claim = 0; claim < CLAIM_STABLE_CONFLICT; claim++)
        if ((search->open >> claim & 1) && claim_in_history(&history, claim).found)
            record(search, claim, state, SIZE_MAX);
    if (search->open >> CLAIM_STABLE_CONFLICT & 1)
        judge_edges(search, state, at);
    arena_rewind(&rules->scratch, mark);
}

static StopReason why_incomplete(ClaimSearch *search) {
    StopReason stop = space_incomplete(&search->space);
    if (stop ||
        budget_stopped(search->engine->engine.budget)) /* it may have cut the last judgment short */
        return stop ? stop : budget_stopped(search->engine->engine.budget);
    Shape shape = space_shape(&search->space);
    bool endless = shape.endless;
    shape_free(&shape);
    if (search->engine->bound_reached)
        return STOP_EVENTS;
    return endless ? STOP_ENDLESS : STOP_NONE;
}

Decision search_claims(Program *program, const ClaimQuestion *question) {
    ClaimSearch search = {.engine =
                              history_engine_new(program, question->rules, question->reduction),
                          .open = question->claims};
    search.engine->max_events = question->max_events;
    search.engine->reducer.fired = question->fired;
    space_start(&search.space, &search.engine->engine);
    for (uint32_t state = 0; search.open != 0 && space_advance(&search.space); state++)
        judge(&search, state);
    Decision decision = search.decision;
    decision.stop = why_incomplete(&search);
    decision.events_checked = decision.stop == STOP_EVENTS ? question->max_events : 0;
    decision.states = space_states(&search.space);
    note_sightings(&decision.seen, &search.space);
    space_free(&search.space);
    engine_free(&search.engine->engine);
    return decision;
}

/* The search that forgets is far smaller, and closes cycles. */
Probed probe_endless(Program *program, RuleOptions rules, Sightings *seen) {
    size_t allowed = program->budget->max_states,
           patience = program->has_atomic ? 1 : PLAIN_PATIENCE;
    size_t most_terms = program->terms.all.count + PROBE_TERMS * MIN(patience, 6);
    Budget budget = {.max_states = MIN(allowed != 0 ? allowed : SIZE_MAX, PROBE_STATES * patience),
                     .shows_in_parent = true};
    program_enter_budget(program, &budget);
    Space space;
    space_start(&space, engine_new(program, &(SearchOptions){rules, .engine = ENGINE_CHOSEN}));
    Probed probed = PROBED_UNKNOWN;
    for (bool more = true; more && probed == PROBED_UNKNOWN;) {
        more = space_double(&space) && program->terms.all.count < most_terms;
        Shape shape = space_shape(&space);
        if (shape.endless || !space_incomplete(&space))
            probed = shape.endless ? PROBED_ENDLESS : PROBED_FINITE;
        shape_free(&shape);
    }
    if (seen)
        note_sightings(seen, &space);
    space_free(&space);
    engine_free(space.engine);
    program_leave_budget(program);
    return probed;
}

/* Takes over what a later search has found. */
static void adopt(Decision *decision, Decision later) {
    for (Claim claim = 0; claim < CLAIM_COUNT; claim++)
        if (later.violated >> claim & 1)
            decision->marks[claim] = later.marks[claim];
    decision->violated |= later.violated;
    decision->stop = later.stop;
    decision->events_checked = later.stop ? MAX(decision->events_checked, later.events_checked) : 0;
    decision->has_transaction = decision->has_transaction || later.has_transaction;
    decision->states = later.states;
    decision->seen.deadlock = decision->seen.deadlock || later.seen.deadlock;
    if (decision->seen.error.count == 0)
        text_add_chars(&decision->seen.error, text_chars(&later.seen.error));
    text_free(&later.seen.error);
}

static void deepen(Program *program, ClaimQuestion question, bool endless, Decision *decision) {
    for (question.max_events = FIRST_BOUND;; question.max_events += question.max_events / 4) {
        adopt(decision, search_claims(program, &question));
        question.claims &= ~decision->violated;
        bool enough =
            endless && (question.max_events >= ENDLESS_BOUND || decision->states >= ENDLESS_STATES);
        if (question.claims == 0 || decision->stop != STOP_EVENTS || enough ||
            question.max_events >= LAST_BOUND)
            return;
    }
}

Decision decide_claims(Program *program, const ClaimQuestion *question) {
    if (question->max_events != 0)
        return search_claims(program, question);
    Decision decision = {0};
    RuleOptions rules = question->rules;
    /* Without `atomic` every version is 0, ⤳ is ≺*, and each resource's states form one chain. That
     * is so in either model of time, and the clock gives the shorter search. */
    rules.time = program->has_atomic ? rules.time : TIME_CLOCK;
    Probed probed = probe_endless(program, rules, &decision.seen);
    if (probed != PROBED_FINITE)
        deepen(program, *question, probed == PROBED_ENDLESS || !program->has_atomic, &decision);
    else if (program->has_atomic)
        adopt(&decision, search_claims(program, question));
    return decision;
}

Violation final_violation(Execution *execution, Claim claim) {
    size_t count = execution->steps.count;
    if (count == 0)
        return (Violation){0};
    return claim_at_step(execution->rules, claim, execution_at(execution, count - 1),
                         execution_end(execution));
}

Claims final_violations(Execution *execution, Claims claims) {
    Claims violated = 0;
    for (Claim claim = 0; claim < CLAIM_COUNT && !budget_stopped(execution->rules->program->budget);
         claim++)
        if ((claims >> claim & 1) && final_violation(execution, claim).found)
            violated |= 1U << claim;
    return violated;
}

typedef struct {
    Goal goal;
    Claim claim;
} ClaimGoal;

static bool violates(const Goal *goal, Execution *execution) {
    Claim claim = ((const ClaimGoal *)goal)->claim;
    if (claim != CLAIM_STABLE_CONFLICT && !final_violation(execution, claim).found)
        return false;
    size_t all = execution->steps.count;
    for (size_t count = 1; count <= all; count++) {
        execution->steps.count = count;
        if (execution_at(execution, count - 1).environment !=
                execution_end(execution).environment &&
            final_violation(execution, claim).found)
            return true;
    }
    return false;
}

Retraced find_violation(Program *program, RuleOptions options, const Marks *marks, Claim claim) {
    return find_execution(program, options, marks, &(ClaimGoal){{.reached = violates}, claim}.goal);
}
