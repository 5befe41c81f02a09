/* Serial explanations. */
#include "tests/harness.h"
#include "tests/props/verdicts.h"

#include "explore/rules/history_engine.h"
#include "explore/search/search.h"
#include "props/claims/claims.h"
#include "props/claims/touring.h"
#include "props/hunt/generator/generate.h"
#include "semantics/resources/extensions/methods.h"
#include "semantics/rules/observer.h"

#define XY "val x = Ref(0) val y = Ref(0) # "

static const struct {
    const char *program, *verdict;
} cases[] = {
    {XY "atomic (x := 1 >> y?) | atomic (y := 1 >> x?)", "V"},
    {XY "atomic (x? >v> y := v + 1) | x := 5 >> y?", "V"},
    {XY "atomic (x := 0 >> y?) | atomic (y := 0 >> x?)", "h"},
    {XY "atomic (x := x? + 1) | atomic (x := x? + 1)", "h"},
    {XY "x := x? + 1 | x := x? + 1", "?"},
    {XY "atomic (atomic (x := 1 >> y?) | atomic (y := 1 >> x?))", "V"},
    {XY "atomic (atomic (x := 1 >> y?) | atomic (y := 1 >> x?) | Abort()) (0)", "h"},

    {XY "atomic (x? >v> y := v + 1) | atomic (y? >v> x := v + 1)", "V"},
    {XY "atomic (Let(1 | x := 1)) >> x := 2", "V"},
    /* Only the contents at the end tell. */
    {XY "Channel() >q> (atomic (x? >> q.put(1)) (0) | ((stop << x := 1) ; q.put(2)))", "V"},
    {"Semaphore(1) >s> (atomic (s.acquire() >> s.release()) (0) | s.acquire() >> s.release())",
     "h"},
    {"Semaphore(1) >s> (atomic (s.acquire() >> s.release()) (0) | s.acquire())", "h"},
    {"val s = Semaphore(0) val l = Semaphore(0) # atomic (s.release() >> l.acquireD()) | atomic "
     "(l.release() >> s.acquireD())",
     "V"},
    {"Semaphore(0) >s> (atomic (s.acquireX()) | s.release())", "h"},
    {"Channel() >q> (atomic (q.put(1) >> q.put(2)) | q.put(3) | atomic (q.get()))", "h"},
    {XY "def spin() = x? >> spin() # atomic (x := 1 >> y?) | atomic (y := 1 >> x?) | spin()", "V"},
    {XY "def count(n) = n + 1 >m> Ref(m)? >> count(m) # (atomic (x := 1 >> y?), atomic (y := 1 >> "
        "x?)) >> count(0)",
     "V"},
};

TEST_TABLE(programs_have_their_verdicts, cases) {
    ck_assert_str_eq(verdicts_of(cases[row].program, "serializable", (SearchOptions){0}, 0),
                     cases[row].verdict);
}

TEST(an_endless_program_never_holds) {
    ck_assert_str_eq(verdicts_of(XY "def p() = atomic (x?) >> p() # p()", "serializable",
                                 (SearchOptions){0}, 50),
                     "i");
}

/* ---- Against every order, with no shortcut ---- */

enum { MOST_CALLS = 7 };

typedef struct {
    const History *h;
    const Event *returns[MOST_CALLS];
    size_t count;
} Tried;

static bool is_together(const Tried *t, size_t a, size_t b, size_t c) {
    Rules *rules = t->h->rules;
    for (Path path = t->returns[a]->call->path; path != ROOT; path = path_parent(rules, path))
        if (path_is_prefix(rules, path, t->returns[c]->call->path) &&
            !path_is_prefix(rules, path, t->returns[b]->call->path))
            return false;
    return true;
}

static const Event *first_state(const History *h, Name resource) {
    const Event *first = NULL;
    FOR_EVENTS (e, h->environment)
        first = e->kind == EVENT_STATE && e->name == resource ? e : first;
    return first;
}

static bool runs_right(const Tried *t, Name resource) {
    Rules *rules = t->h->rules;
    State q = first_state(t->h, resource)->state;
    for (size_t i = 0; i < t->count; i++) {
        const Event *call = t->returns[i]->call;
        if (method_resource(call->site) != resource)
            continue;
        Effect effect = resource_operate(
            &(Operation){rules->heap, event_call(call), q, &(Circumstances){.sealed = true}});
        if (effect.kind == EFFECT_BLOCKS || !same(effect.answer.value, t->returns[i]->response))
            return false;
        q = effect.kind == EFFECT_WRITES ? effect.next : q;
    }
    const Event *last = observe(rules, t->h->environment, ROOT, resource).state;
    return last && same(last->state.contents, q.contents) && last->state.claimed == q.claimed &&
           (q.maker != SITE_SEMAPHORE ||
            last->state.releases - last->state.acquires == q.releases - q.acquires);
}

/* The first `placed` are in their places. */
static bool some_order_works(Tried *t, size_t placed) {
    bool works = placed == t->count;
    for (size_t i = 0; placed == t->count && i < t->count; i++)
        works = works && runs_right(t, method_resource(t->returns[i]->call->site));
    for (size_t i = placed; i < t->count && !works; i++) {
        Tried next = *t;
        next.returns[i] = t->returns[placed];
        next.returns[placed] = t->returns[i];
        bool allowed = true;
        for (size_t a = 0; a < placed; a++) {
            allowed = allowed && !bits_has(t->h->internal[next.returns[a]->call->index],
                                           next.returns[placed]->index);
            for (size_t b = a + 1; b < placed; b++)
                allowed = allowed && is_together(&next, a, b, placed);
        }
        works = allowed && some_order_works(&next, placed + 1);
    }
    return works;
}

typedef struct {
    size_t serializable, others;
    bool whole; /* every ending was small enough */
} Count;

static void compare_at(const History *h, const char *text, Count *count) {
    Tried t = {h};
    FOR_EVENTS (e, h->environment) {
        if (e->kind != EVENT_RETURN || !is_call_on_resource(e->call) ||
            !in_image(h->rules, h->environment, ROOT, e))
            continue;
        if (t.count == MOST_CALLS) {
            count->whole = false;
            return;
        }
        t.returns[t.count++] = e;
    }
    bool works = some_order_works(&t, 0);
    ck_assert_msg(claim_in_history(h, CLAIM_SERIALIZABLE).found != works, "%s", text);
    ++*(works ? &count->serializable : &count->others);
}

static void compare_tours(Program *program, RuleOptions rules, const char *text, bool violated) {
    for (TourMethod method = TOUR_WHOLE_BODIES; method <= TOUR_SINGLE_STEPS; method++) {
        Decision toured;
        program->budget->max_states = 0;
        TourEnd end = tour_claims(
            program, &(ClaimQuestion){1U << CLAIM_SERIALIZABLE, rules, .max_events = 300}, method,
            &toured);
        ck_assert_msg(end != TOUR_FINISHED || (toured.violated != 0) == violated, "%s", text);
        decision_free(&toured);
    }
}

static Count compare_endings(const char *text, RuleOptions rules) {
    Budget budget = {.max_states = 600};
    Program *program = compile(&budget, text, DIALECT_ORA);
    HistoryEngine *engine = history_engine_new(program, rules, REDUCE_FULL);
    engine->max_events = 200;
    Space space;
    space_explore(&space, &engine->engine);
    Count count = {.whole = !space_incomplete(&space) && !engine->bound_reached};
    budget.stop = STOP_NONE;
    for (size_t i = 0; i < space.endings.count; i++) {
        History h =
            history_of(engine->rules,
                       history_recall(engine, space.states.keys.items[space.endings.items[i].state])
                           .environment);
        compare_at(&h, text, &count);
    }
    if (count.whole)
        compare_tours(program, rules, text, count.others > 0);
    space_free(&space);
    engine_free(&engine->engine);
    program_free(program);
    return count;
}

TEST(an_order_may_differ_from_that_of_the_writes) {
    const char *program =
        XY "((stop << (x := 1, x := 2)) ; y := 1) | atomic (x? >> y?) (0) >> x := 1";
    ck_assert_uint_gt(compare_endings(program, (RuleOptions){0}).serializable, 0);
}

TEST(a_retry_may_mend_a_violation) {
    const char *text = XY "val z = Ref(0) # atomic (x := 1 >> y?) >> (atomic (x := 0 >> z := 1) | "
                          "atomic (z := 2)) | atomic (y := 1 >> x?)";
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Decision toured;
    ck_assert_int_eq(tour_claims(program, &(ClaimQuestion){1U << CLAIM_SERIALIZABLE},
                                 TOUR_WHOLE_BODIES, &toured),
                     TOUR_FINISHED);
    ck_assert_uint_eq(toured.violated, 0);
    decision_free(&toured);
    program_free(program);
}

/* Each thread changes one resource and looks at another, as in write skew. */
static const char *skewed_program(Random *random) {
    static const char *const uses[][4] = {
        {"x := 1", "x := 0", "x?", "x?"},
        {"y := 1", "y := 2", "y?", "y?"},
        {"s.release()", "s.acquire()", "(s.acquireD() ; 0)", "(s.acquireX() ; 0)"},
        {"q.put(1)", "q.put(2)", "(q.getD() ; 0)", "q.getAll()"}};
    static const char *const shapes[] = {"atomic (%s >> %s) (0)",
                                         "atomic (%s | %s) (0)",
                                         "atomic (%s >> %s)",
                                         "(%s >> %s)",
                                         "atomic (atomic (%s) (0) >> %s) (0)",
                                         "atomic (Let(%s | 0) >> %s) (0)"};
    size_t first = random_below(random, COUNT(uses)),
           pair[] = {first, (first + 1 + random_below(random, 3)) % COUNT(uses)};
    Text text = {0};
    text_format(&text, "val s = Semaphore(%zu) val q = Channel() " XY "%s (",
                random_below(random, 2), random_one_in(random, 4) ? "atomic" : "");
    for (size_t i = 0; i < 2; i++) {
        const char *change = uses[pair[i]][random_below(random, 2)],
                   *look = uses[pair[1 - i]][1 + random_below(random, 3)];
        bool turned = random_one_in(random, 2);
        text_format(&text, shapes[random_below(random, COUNT(shapes))], turned ? look : change,
                    turned ? change : look);
        text_add(&text, " | ");
    }
    text_format(&text, "%s)",
                random_one_in(random, 2) ? uses[first][random_below(random, 4)] : "stop");
    return keep(&text);
}

static const char *generated_program(Random *random) {
    Arena arena = {0};
    Text text = {0};
    sketch_print(&text, (random_one_in(random, 2) ? random_closed : random_mixture)(
                            &arena, random, SMALLEST_SCHEDULE));
    arena_free(&arena);
    return keep(&text);
}

TEST_TIMES(the_search_agrees_with_an_enumeration, 4) {
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    Count all = {0};
    for (size_t made = 0; made < setting("PROGRAMS", 160) / 4; made++) {
        Count count =
            compare_endings(made % 4 < 3 ? skewed_program(&random) : generated_program(&random),
                            (RuleOptions){.repairs = row % 2 ? NO_REPAIRS : ALL_REPAIRS});
        all.serializable += count.serializable;
        all.others += count.others;
    }
    ck_assert_uint_gt(all.serializable, 0);
    ck_assert_uint_gt(all.others, 0);
}

#define SKEW "-e '" XY "atomic (x := 1 >> y?) | atomic (y := 1 >> x?)' -p serializable "

static const CommandRow commands[] = {
    {"ora check " SKEW, 1, "read-write: does not see", ""},
    {"ora check " SKEW "--trace t > log; ora replay t", 0, "confirmed", ""},
    {"ora check " SKEW "--max-events 60 --reduce full", 1, "cycle", ""},
    {"ora graph " SKEW, 1, "digraph", ""},
    {"ora check -e '" XY "atomic (Let(1 | x := 1)) >> x := 2' -p serializable", 1,
     "two current states", ""},
    {"ora check -p serializable -e 'val s = Semaphore(0) val l = Semaphore(0) # atomic "
     "(s.release() >> l.acquireD()) | atomic (l.release() >> s.acquireD())'",
     1, "No order of these operations", ""},
    {"ora hunt -p serializable --rules repaired --programs 2000", 1, "serializable: violated", ""},
};

TEST_COMMANDS(a_violation_is_explained, commands)
