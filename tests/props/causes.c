/* Causes, by experiment: if a call cannot be issued while some response is withheld, that response
 * is among its causes. PROGRAMS=10000 tries more. */
#include "tests/harness.h"

#include "explore/reduce/races.h"
#include "explore/rules/history_engine.h"
#include "props/claims/causality.h"
#include "props/hunt/generator/generate.h"
#include "tests/props/planted.h"

enum { SHARES = 4, SIZE = 12, MOST_STATES = 150, MOST_EVENTS = 250, MOST_WITHHELD = 4 };

static bool takes(const Move *move, bool (*is_wanted)(const Step *step, Name k), Name k) {
    const Trail *trail = move->trail;
    while (trail && !is_wanted(&trail->step, k))
        trail = trail->earlier;
    return trail != NULL;
}

static bool receives(const Step *step, Name k) {
    return step_rule(step) == RULE_ENVRESPOND && step->label.handle == k;
}

/* A conflict and the halting of an X method rest on invisible events, and add no edge. */
static bool is_unexplained(const Step *step, Name k) {
    (void)k;
    return step_rule(step) == RULE_ENVABORT ||
           (step_rule(step) == RULE_ENVPROCESS && is_stop(step->label.value) &&
            call_class(event_call(step->call)) == CLASS_METHOD &&
            (site_info(site_of(step->call->site))->flags & SITE_HALTS_IF_SEALED));
}

static StateKey random_history(HistoryEngine *engine, Random *random) {
    Successors next = {0};
    history_successors(engine, NULL, &next);
    StateKey state = next.items[0].state;
    for (size_t length = 0; length < MOST_STATES; length++) {
        next.count = 0;
        history_successors(engine, &state, &next);
        for (size_t i = 0; i < next.count; i++)
            next.count = takes(&engine->moves.items[i], is_unexplained, 0) ? 0 : next.count;
        if (next.count == 0)
            break;
        state = next.items[random_below(random, next.count)].state;
    }
    VEC_FREE(&next);
    return state;
}

static Environment events_of(HistoryEngine *engine, StateKey state) {
    return issue_all(&engine->reducer, (Move){.to = history_recall(engine, state)}).to.environment;
}

/* Removes each call that some execution issues with no response to k. False if there are too many.
 */
static bool remove_issued(HistoryEngine *engine, Name k, Ids *calls) {
    Keys states = {0};
    Successors next = {0};
    single_out_response(k);
    engine->bound_reached = false;
    history_successors(engine, NULL, &next);
    keys_add(&states, next.items[0].state);
    for (size_t i = 0; i < states.keys.count && i < MOST_STATES && calls->count > 0; i++) {
        ArenaMark mark = arena_mark(&engine->rules->scratch);
        StateKey state = states.keys.items[i];
        FOR_EVENTS (e, events_of(engine, state))
            if (e->kind == EVENT_CALL)
                ids_remove(calls, e->name);
        next.count = 0;
        history_successors(engine, &state, &next);
        for (size_t j = 0; j < next.count; j++)
            if (!takes(&engine->moves.items[j], receives, k))
                keys_add(&states, next.items[j].state);
        arena_rewind(&engine->rules->scratch, mark);
    }
    single_out_response(0);
    bool complete = states.keys.count <= MOST_STATES && !engine->bound_reached &&
                    !budget_stopped(engine->engine.budget);
    keys_free(&states);
    VEC_FREE(&next);
    return complete;
}

/* A call that observes a transaction's state from outside waits for its commit, and so for all of
 * its responses. In 8.1.3 that is no edge: ATOMIC makes it a virtual one. */
static bool waits_for_commit(const History *h, const Event *response, const Event *call) {
    for (Path t = response->path; t != ROOT; t = path_parent(h->rules, t))
        FOR_EVENTS (x, call)
            if (x->kind == EVENT_STATE && path_is_prefix(h->rules, t, x->path) &&
                precedes(h, x, call) && !path_is_prefix(h->rules, t, call->path))
                return true;
    return false;
}

/* Any step that could be taken holds a virtual clock, so there only a method's can be withheld, and
 * its effect counts for its response. */
static bool has_hidden_effect(HistoryEngine *engine, const History *h, const Event *response) {
    bool clocked = engine->rules->program->names_site[SITE_VCLOCK];
    if (clocked && !is_call_on_resource(response->call))
        return false;
    Ids calls = {0};
    for (size_t i = 0; i < h->count; i++)
        if (h->events[i]->kind == EVENT_CALL &&
            !precedes(h, clocked ? response->call : response, h->events[i]) &&
            !waits_for_commit(h, response, h->events[i]))
            VEC_PUSH(&calls, h->events[i]->name);
    bool hidden = remove_issued(engine, response->name, &calls) && calls.count > 0;
    VEC_FREE(&calls);
    return hidden;
}

/* Methods are withheld first. */
static bool lacks_a_cause(const char *text, RuleOptions options, Random *random) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    program->terms.most = 50000;
    options.time = TIME_ANY;
    HistoryEngine *engine = history_engine_new(program, options, REDUCE_FULL);
    engine->max_events = MOST_EVENTS;
    History h = history_of(engine->rules, events_of(engine, random_history(engine, random)));
    bool lacks = false;
    size_t withheld = 0, start = random_next(random);
    for (size_t i = 0; i < 2 * h.count && withheld < MOST_WITHHELD && !lacks &&
                       !engine->engine.doubt && !budget.stop;
         i++) {
        const Event *e = h.events[(start % h.count + i) % h.count];
        if (e->kind == EVENT_RETURN && is_call_on_resource(e->call) == (i < h.count)) {
            lacks = has_hidden_effect(engine, &h, e);
            withheld++;
        }
    }
    engine_free(&engine->engine);
    program_free(program);
    return lacks;
}

TEST_TIMES(every_response_that_a_call_needs_is_a_cause, SHARES) {
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    for (size_t i = 0; i < setting("PROGRAMS", 400) / SHARES; i++) {
        Arena arena = {0};
        Text source = {0};
        sketch_print(&source, random_model(&arena, &random, ALL_FEATURES & ~FEATURE_CROWDS, SIZE));
        const char *text = keep(&source);
        ck_assert_msg(!lacks_a_cause(text, (RuleOptions){.repairs = i % 2 * ALL_REPAIRS}, &random),
                      "%s", text);
        arena_free(&arena);
    }
}

#define REFS "val a = Ref(0) # val b = Ref(0) # "

/* In each, b := 1 waits for a := 1 by an added rule. */
static const char *const waits[] = {
    REFS "{. apply = lambda(_) = b := 1 .}(a := 1)",
    REFS "{. apply = lambda(_) = b := 1 .}(a := 1 >> stop)",
    REFS "Vawait(a := 1) ; b := 1",
    REFS "Semaphore(0) >s> (a := 1 >> s.acquire() | s.snoop() >> b := 1)",
    REFS "Semaphore(0) >s> (a := 1 >> s.acquire() | (def poll(n) = Ift(n :> 0) >> (s.snoopD() >> b "
         ":= 1 ; poll(n - 1)) # a? >> a? >> a? >> poll(2)))",
    REFS "BoundedChannel(0) >c> (a := 1 >> c.get() >> stop | a? >> a? >> a? >> b? >> c.putD(1) >> "
         "b := 1)",
    REFS "Vclock(IntegerTimeOrder) >> Vawait(0) >> (a := 1 >> stop | Vawait(1) >> b := 1)",
};

static bool ever_lacks_a_cause(const char *text, RuleOptions options) {
    bool lacks = false;
    for (uint64_t seed = 0; seed < 30 && !lacks; seed++)
        lacks = lacks_a_cause(text, options, &(Random){.seed = seed});
    return lacks;
}

TEST_TABLE(the_experiment_sees_the_causes_that_format_1_lost, waits) {
    ck_assert(ever_lacks_a_cause(waits[row], (RuleOptions){.format_1 = true}));
    ck_assert(!ever_lacks_a_cause(waits[row], (RuleOptions){0}));
}

TEST_TIMES(an_added_rule_passes_on_the_version, (int)COUNT(waits) - 1) {
    const char *seen = outcomes(
        format(REFS "atomic (a?, b?) | (%s) >> stop", waits[row] + strlen(REFS)), REPAIRED);
    assert_contains(seen, "(1, 1)");
    assert_lacks(seen, "(0, 1)");
}
