/* Transactions as single steps, stubborn sets of tokens, and the choice of engine. */
#include "tests/harness.h"

#include "explore/exploration.h"

#define REFS "val u = Ref(0) val x = Ref(0) val y = Ref(0) val z = Ref(0) # "

typedef struct {
    size_t states, outcomes;
    Premise premise;
    EngineKind engine;
} Searched;

static Searched searched(const char *text, Dialect dialect, EngineKind engine) {
    Budget budget = {.max_states = 100000};
    Program *program = compile(&budget, text, dialect);
    Exploration *x = explore_program(program, &(ExploreOptions){.search.engine = engine});
    Searched result = {space_states(&x->space), x->outcomes.list.count, x->space.engine->premise,
                       x->space.engine->kind};
    StopReason stop = x->stop;
    exploration_free(x);
    program_free(program);
    ck_assert_int_eq(stop, STOP_NONE);
    return result;
}

/* Each would gain or lose an outcome by some shortcut that looks sound: to begin late, to commit
 * with the last access, or to run a body at once beside plain calls. */
static const char *const open_programs[] = {

    REFS "(atomic (x? >a> y? >b> (a, b)), atomic (x := 1), atomic (y := 1) >> x?)",
    REFS "(atomic (x := 1 >> y?), atomic (x?) >a> atomic (y := 1) >> a, x?)",
    REFS "(atomic (x? >a> y? >b> (a, b)), atomic (x := 1) >> y?, atomic (y := 1))",
    REFS "(atomic (y := 1 >> z := 2), atomic (x := 4) >> z?, atomic (x? >a> y := 8 >> a)) >all> "
         "(all, y?)",
    REFS "(y := 1, x := 2, atomic (x := 3) >> y?, atomic (y := 4 >> x?)) >all> (all, x?, y?)",
    REFS "(atomic (u? >a> z := 1 >> a) >a> x := 1 >> (a, y?), y := 1, atomic (u := 1) >> atomic "
         "(y? >b> (b, x?)), atomic (z := 2))",
    REFS "(atomic (y := 1 >> x?), x := 1 >> y?)",
    /* The other writer reaches x through a Ref, so the fallback can run. */
    REFS "Ref(x) >b> (y? | atomic (x := 1 >> stop) (y := 1 >> stop) | atomic (b? >q> q := 2 >> b "
         ":= q >> stop) | atomic (y?) >> stop)",
    /* A body does more than the premise allows. */
    REFS "atomic (Let(x := 1 | 2)) | atomic (x? >a> (a, x?))",
    REFS "atomic (x? >a> Print(a) >> x := 1) (0) | atomic (x := 2)",
    REFS "atomic (atomic (x := 1) | x?) | atomic (x?)",
    "Cell() >c> (atomic (c?) | atomic (c := 1))",
    "Semaphore(1) >s> (atomic (s.acquire() >> s.release()) (0) | atomic (s.acquire()) (1))",
};

TEST_TABLE(a_premise_that_fails_is_withdrawn, open_programs) {
    ck_assert_int_lt(searched(open_programs[row], DIALECT_ORA, ENGINE_MACHINE).premise,
                     PREMISE_SNAPSHOTS);
    ck_assert_str_ne(outcomes(open_programs[row], PRINTED), "");
}

static const struct {
    const char *program;
    Premise premise;
} rungs[] = {
    {REFS "atomic (x := x? + 1) | x := 5 | atomic (y?)", PREMISE_SINGLE},
    {REFS "atomic (x := y?) | atomic (y := x?)", PREMISE_SNAPSHOTS},
    {"Semaphore(1) >s> (atomic (s.acquire()) | atomic (s.release()))", PREMISE_CLOSED},
    {REFS "atomic (atomic (x := 1) | x?) | atomic (x?)", PREMISE_CLOSED},
    {REFS "atomic (x := y?) | y := 1 >> x?", PREMISE_NO_LATE_WRITES},
    {REFS "atomic (Let(x := 1 | 2)) | x?", PREMISE_NONE},
};

TEST_TABLE(a_search_ends_on_the_first_premise_that_stands, rungs) {
    ck_assert_int_eq(searched(rungs[row].program, DIALECT_ORA, ENGINE_MACHINE).premise,
                     rungs[row].premise);
    ck_assert_str_ne(outcomes(rungs[row].program, PRINTED), "");
}

TEST(a_body_may_spin_beside_its_own_pruning) {
    ck_assert_str_eq(outcomes("atomic (Let((def f() = stop ; f() # f()) | 3)) (4)", PRINTED), "3");
    ck_assert(explore("atomic (Let((def f() = stop ; f() # f()) | 3)) (4)",
                      (Setup){.engine = ENGINE_MACHINE})
                  .endless);
}

static const struct {
    const char *program, *outcomes;
} closed_programs[] = {
    {REFS "(atomic (x := 1) >> y?, y := 1 >> atomic (x?))", "(0, 1) / (1, 0) / (1, 1)"},
    {REFS "(atomic (x := 1 >> y?), atomic (y := 1 >> x?))", "(0, 0) / (0, 1) / (1, 0)"},
    {REFS "(atomic (x := 1 >> y?), atomic (x?) >a> atomic (y := 1) >> a)",
     "(0, 0) / (0, 1) / (1, 0)"},
    {REFS "atomic (x := x? + 1) & atomic (x := x? + 1) >> x?", "2"},
    {REFS "(atomic (x := 1 >> 1) (0), atomic (x := 2 >> 2) (0))", "(0, 2) / (1, 0) / (1, 2)"},
    {REFS "atomic (x := 1 | x := 2) >> stop ; x?", "1 / 2"},
    {REFS "atomic (if x? = 0 then Abort() else 1) (0) | atomic (x := 1) >> stop", "0 / 1"},
    {REFS "x := 5 >> (atomic (x?), u := 1, atomic (x := 6))",
     "(5, signal, signal) / (6, signal, signal)"},
};

TEST_TABLE(a_closed_program_keeps_the_premise, closed_programs) {
    ck_assert_int_ge(searched(closed_programs[row].program, DIALECT_ORA, ENGINE_MACHINE).premise,
                     PREMISE_SNAPSHOTS);
    ck_assert_str_eq(outcomes(closed_programs[row].program, PRINTED),
                     closed_programs[row].outcomes);
    ck_assert_str_eq(outcomes(closed_programs[row].program, REPAIRED),
                     closed_programs[row].outcomes);
}

static const struct {
    const char *program;
    Dialect dialect;
    size_t outcomes, most_states;
} large[] = {
    {"def own(0) = 0 def own(n) = Ref(0) >r> atomic (r := r? + 1 >> 1) + own(n - 1) # own(40)",
     DIALECT_ORA, 1, 100},
    {"val r = Ref(0) # upto(9) >i> atomic (r := r? + i) >> stop ; r?", DIALECT_ORA, 1, 600},
    {"val r = Ref(0) def flip() = atomic (r := 1 - r?) >> flip() # flip() | flip() | flip()",
     DIALECT_ORA, 0, 10},
    /* Calls left behind do not keep a loop open. */
    {"val s = Semaphore(1) def p() = atomic (s.acquireX() & s.acquireX() ; Abort()) (0) >> atomic "
     "(s.release() >> s.acquire()) >> p() # p() | p()",
     DIALECT_ORA, 0, 3000},
    {"val q = Table(12, lambda(_) = Channel()) def pass(i, 0) = stop def pass(i, n) = q((i + 1) % "
     "12).put(n) >> q(i).get() >> pass(i, n - 1) # upto(12) >i> pass(i, 3)",
     DIALECT_ORA, 1, 200},
    {"upto(80) >i> Cell() >c> (c := i | c?) >> stop", DIALECT_ORC2, 1, 2000},
    {"Array(70) >a> upto(70) >i> a(i) := 1 >> stop", DIALECT_ORC2, 1, 200},
    {"def class C() = def same(v) = v # stop\nC() >c> upto(20) >i> c.same(i)", DIALECT_ORC2, 1,
     200},
    {"def sum(n) = if n = 0 then 0 else Random(3) + sum(n - 1) # sum(20)", DIALECT_ORA, 41, 5000},
    {"def depth(n) = if n = 0 then 0 else 1 + depth(n - 1) # depth(30000)", DIALECT_ORA, 1, 20},
};

TEST_TABLE(independent_parts_are_not_interleaved, large) {
    Searched result = searched(large[row].program, large[row].dialect, ENGINE_CHOSEN);
    ck_assert_int_eq(result.engine, ENGINE_MACHINE);
    ck_assert_uint_eq(result.outcomes, large[row].outcomes);
    ck_assert_uint_le(result.states, large[row].most_states);
}

#define TALLY "-e 'val r = Ref(0) # upto(7) >i> atomic (r := r? + i) >> stop ; r?' "

static const CommandRow choices[] = {
    {"ora explore -e 1 --json", 0, "\"engine\": \"rules\"", ""},
    {"ora explore " TALLY, 0, "dialect: ora, engine: machine; ", ""},
    {"ora explore " TALLY "--json > a; ora explore " TALLY "--json | cmp - a", 0, "", ""},
    {"ora explore " TALLY "--engine rules --max-states 6000 --json", 3, "\"engine\": \"rules\"",
     ""},
    {"ora explore " TALLY "--reduce none --max-states 9000 --json", 3, "\"engine\": \"rules\"", ""},
    {"ora check " TALLY "-p 'always 21' --json", 0, "\"engine\": \"machine\"", ""},
    {"ora check " TALLY "-p 'never 21' --trace t > log; ora replay t", 0, "confirmed", ""},
    {"ora graph " TALLY "-p 'never 21' --engine machine", 1, "digraph", ""},
    {"ora graph -e 1 --view states --engine machine", 2, "", "draws the steps of the rules"},
    /* The violation is found before the body that fails the premise is run. */
    {"ora check -e 'Ref(0) >r> (r? | atomic Println(1))' -p 'never 0' --engine machine", 1,
     "The execution", ""},
    {"ora check -e 'Ref(0) >r> Ref(0) >s> Ref(r) >b> (s? | atomic (r := 1 >> stop) (s := 1 >> "
     "stop) | atomic (b? >q> q := 2 >> b := q >> stop))' -p 'never 1' --engine machine",
     1, "The execution", ""},
    /* Three states of one layer, of which the first leads to both others, and the last back to it.
     */
    {"ora explore --engine machine --jobs 1 -e 'def a() = Random(2) >x> (if x = 0 then b() else "
     "c()) def b() = Random(1) >> Random(1) >> a() def c() = Random(1) >> a() # Println(1) | "
     "Random(1) >> Random(1) >> Random(3) >n> (if n = 0 then a() else if n = 1 then b() else c())'",
     0, "publishable: signal", ""},
    /* A body that branches without end is given up, and is not run until memory is out. */
    {"ora explore -e 'def f() = signals(3) >> f() # atomic (f()) (1)' --engine machine "
     "--max-states 1 --max-memory 1500",
     3, "stopped by --max-states", ""},
    /* Two puts with one mark, in either order. */
    {"for n in 1 2; do ora explore -e 'Ref(0) >x> collect(lambda() = (x, x | 1))' --engine machine "
     "--outcome $n --trace t || exit; done",
     0, "", ""},
    /* Two attempts that differ only in a call's arguments are two. */
    {"ora explore -e 'Ref(0) >x> 1 / atomic (Let(x := 3 | 4) >> (x? | Guard()())) (5)' --engine "
     "machine --trace t",
     0, "", ""},
};

TEST_COMMANDS(a_search_moves_to_the_machine_once_it_has_grown, choices)
