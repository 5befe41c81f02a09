#include "props/claims/history_search.h"

#include "explore/engine_choice.h"
#include "explore/reduce/races.h"
#include "explore/rules/history_engine.h"
#include "explore/search/search.h"
#include "explore/search/shortest_paths.h"
#include "props/claims/probe.h"

typedef struct {
    HistoryEngine *engine;
    Space space;
    Claims open;
    Clauses contract; /* none once it is broken */
    bool midway;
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

static void assert_contract(ClaimSearch *search, uint32_t state, Configuration at,
                            Configuration issued) {
    Rules *rules = search->engine->rules;
    const Digraph *graph = &search->space.graph;
    Breach breach = breach_in_calls(rules, issued, search->contract);
    for (size_t edge = digraph_first(graph, state);
         edge < digraph_end(graph, state) && !breach.clause; edge++) {
        uint64_t target = search->space.states.keys.items[graph->targets.items[edge]];
        breach = breach_in_processing(rules, at, history_recall(search->engine, target));
    }
    if (breach.clause) {
        tell_breach(&search->decision.breach, rules, breach);
        search->contract = 0;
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
    if ((search->open >> CLAIM_SERIALIZABLE & 1) &&
        (space_status(&search->space, state) != STATUS_RUNNING ||
         (search->midway && !runs_transaction(rules, at.term))) &&
        claim_in_history(&history, CLAIM_SERIALIZABLE).found)
        record(search, CLAIM_SERIALIZABLE, state, SIZE_MAX);
    if (search->open >> CLAIM_STABLE_CONFLICT & 1)
        judge_edges(search, state, at);
    if (search->contract)
        assert_contract(search, state, at, issued);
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
                          .open = question->claims,
                          .contract = question->contract,
                          .midway = question->midway};
    search.engine->max_events = question->max_events;
    search.engine->reducer.fired = question->fired;
    space_start(&search.space, &search.engine->engine);
    for (uint32_t state = 0; (search.open | search.contract) != 0 && space_advance(&search.space);
         state++)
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
