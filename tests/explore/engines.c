/* The token machine against the rules. PROGRAMS=10000 tries more. */
#include "tests/harness.h"

#include "props/hunt/engine_trial.h"
#include "props/hunt/generator/generate.h"
#include "tests/props/planted.h"

enum { SHARES = 10, SIZE = 14, MOST_STATES = 1000 };

/* False if the rules' search was too large to finish. */
static bool agree(const char *text, EngineTrial trial, uint64_t variant, size_t max_states) {
    Budget budget = {.max_states = max_states};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Text account = {0};
    TrialResult result =
        compare_engines(&trial, program, (Case){trial.trial.wanted, variant}, &account);
    program_free(program);
    const char *told = keep(&account);
    ck_assert_msg(!result.faults, "%s\n%.2000s", text, told);
    return !result.stop;
}

TEST_TIMES(the_engines_agree_on_generated_programs, SHARES) {
    size_t wanted = setting("PROGRAMS", 600) / SHARES, compared = 0, tried = 0;
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    EngineTrial trial = engine_trial((RuleOptions){0}, VARY_ALL);
    for (; compared < wanted; tried++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_model(&arena, &random, trial.trial.features, SIZE));
        compared += agree(keep(&text), trial, random_next(&random), MOST_STATES);
        arena_free(&arena);
    }
    ck_assert_uint_lt(tried, 2 * wanted);
}

static const char *const delicate[] = {
    /* The fallback reads a variable that was bound after the transaction began. */
    "val y = Ref(0) # atomic (y?) | (atomic (Abort()) (w) >> y := 1 <w< atomic (1))",
    /* A read left behind by a tick must still be answered before the execution ends. */
    "val e = Ref() # e := (Rwait(1) | e?)",
    /* A call that is too late to be served does not count as waiting. */
    "Semaphore(0) >s> atomic (s.acquire() | Ref(0)? >> Abort()) (s.snoopD())",
    /* HALTARG chooses between two stops. */
    "val x = Ref(0) val y = Ref(0) # atomic (y?, x?) | (Let(stop, x := 2 >> stop) ; y := 2)",
    /* A method leaves the transaction that selected it. */
    "val x = Ref(0) # (atomic x.write) >f> f(1) | atomic (x?) | atomic (x := 2)",
    "val x = Ref(0) # def f(r, n) = if n = 0 then r := 1 else f(r, n - 1) # atomic (x?) | f(x, 2) "
    "| atomic (x? >> x?)",
    "val x = Ref(0) # (atomic (lambda() = x := 1)) >f> f() | atomic (x?) | atomic (x?)",
    /* A parameter that is only passed on is still waited for by the closure that holds it. */
    "val c = Cell() # def f(n, k) = if k = 0 then 1 else (lambda() = f(n, k - 1))() # f(c?, 1) | c "
    ":= 2",
    "val a = Semaphore(1) val b = Semaphore(1) # def p(l, r) = atomic (l.acquire() & r.acquire()) "
    ">> atomic (l.release() & r.release()) # p(a, b) >> 1 | p(b, a) >> 2",
    "val x = Ref(0) val y = Ref(0) # atomic (x := 1 >> y?) | atomic (y := 1 >> x?) | atomic (x? "
    ">v> y := v + 2)",
    /* A semaphore comes back to its count while an older transaction is open. */
    "val s = Semaphore(1) # atomic (s.acquire() >> 1) (0) | atomic (s.acquire()) (stop) >> atomic "
    "(s.release()) >> atomic (s.acquire() >> 2) (3)",
    /* Stubborn sets, with threads that are independent only for a while. */
    "val x = Ref(0) val y = Ref(0) val q = Channel() # x := 1 >> q.put(y) >> stop | q.get() >r> r "
    ":= 1 >> stop | y? | x?",
    "val s = Semaphore(0) val x = Ref(0) # s.acquire() >> x := 1 >> stop | s.release() >> x?",
    "val x = Ref(0) val y = Ref(0) val z = Ref(0) # Let(x := 1 >> stop | y := 1 >> stop | z := 1) "
    ">> (x?, y?)",
    "val x = Ref(0) val y = Ref(0) # def spin() = x? >> spin() # spin() | y := 1 >> y?",
};

TEST_TABLE(the_engines_agree_on_delicate_programs, delicate) {
    ck_assert(agree(delicate[row], engine_trial(PRINTED.rules, 0), 0, 20000));
    ck_assert(agree(delicate[row], engine_trial(REPAIRED.rules, 0), 0, 20000));
}

static const char *const chapter_six[][2] = {
    {"val x = Ref(0) val y = Ref(0) # atomic (x := 1 & y := 1) >> stop | atomic (x?, y?)",
     "(0, 0) / (1, 1)"},
    {"val s = Semaphore(1) # atomic (s.acquire() >> 1) (0) | atomic (s.acquire() >> 2) (0)",
     "0 | 1 / 0 | 2 / 1  [blocked] / 2  [blocked]"},
    {"val s = Semaphore(0) # s.acquire() >> 1 | Rwait(1) >> s.release() >> s.acquire() >> 2",
     "1  [blocked] / 2  [blocked]"},
    {"val x = Ref(0) # atomic (Let(1 | x := 1)) >> x := 2 >> x?", "(nothing)  [blocked] / 2"},
};

TEST_TABLE(chapter_seven_wins_over_chapter_six, chapter_six) {
    ck_assert_str_eq(outcomes(chapter_six[row][0], PRINTED), chapter_six[row][1]);
}

TEST(the_comparison_fails_if_the_machine_misreads) {
    EngineTrial trial = engine_trial((RuleOptions){0}, 0);
    Budget budget = {.max_states = MOST_STATES};
    Program *program = compile(&budget, "Ref(0)?", DIALECT_ORA);
    Text account = {0};
    plant_fault(FAULT_MACHINE_MISREADS);
    Faults faults = compare_engines(&trial, program, (Case){trial.trial.wanted}, &account).faults;
    plant_fault(FAULT_NONE);
    ck_assert_uint_eq(faults,
                      1U << DISAGREE_OUTCOMES | 1U << DISAGREE_VERDICTS | 1U << DISAGREE_TRACES);
    assert_contains(keep(&account), "the machine, on 1 thread:");
    program_free(program);
}

TEST(a_hunt_shrinks_a_disagreement) {
    EngineTrial trial = engine_trial((RuleOptions){0}, VARY_ALL);
    Budget budget = {0};
    Campaign campaign = {.trial = &trial.trial,
                         .size = 12,
                         .programs = 2000,
                         .max_states = MOST_STATES,
                         .shard = {0, 1},
                         .jobs = 1};
    plant_fault(FAULT_MACHINE_MISREADS);
    Tally tally = run_campaign(&campaign, &budget);
    plant_fault(FAULT_NONE);
    ck_assert_int_eq(tally.end, HUNT_FOUND);
    assert_contains(tally.findings.items[0].source, "?");
    ck_assert_uint_le(tally.findings.items[0].size, tally.findings.items[0].original_size);
    tally_free(&tally);
}

static const char counters[] = "val r = Ref(0) # def add(n) = r? >v> r := v + n >> r? >w> r := w + "
                               "1 >> stop # add(1) | add(2) | add(3) | add(4) ; r?";

/* Large enough to be shared out. The later ones make values, resources and output on every thread.
 */
static const char *const crowded[] = {
    counters,
    "val r = Ref([]) # def add(n) = r? >v> Ref(n : v) >s> s? >w> r := w >> (Print(n) | r?) >> stop "
    "# add(1) | add(2) | add(3) | add(4) | add(5) ; r?",
    "val r = Ref([]) # def add(n) = atomic (r? >v> r := n : v) (0) >> r? >> r? >> stop # "
    "add(1) | add(2) | add(3) | add(4) | add(5) ; r?",
};

TEST_TIMES(outcomes_do_not_depend_on_the_threads, 2 * (int)COUNT(crowded)) {
    const char *program = crowded[row / 2];
    Found one = explore(program, (Setup){.engine = ENGINE_MACHINE, .jobs = 1});
    Found many = explore(program, (Setup){.engine = ENGINE_MACHINE, .jobs = row % 2 == 0 ? 2 : 5});
    ck_assert(!one.stop && !many.stop);
    ck_assert_uint_gt(one.states, 10000);
    ck_assert_str_eq(one.outcomes, many.outcomes);
}

TEST(a_limit_on_states_holds_on_several_threads) {
    Found found =
        explore(counters, (Setup){.engine = ENGINE_MACHINE, .jobs = 2, .max_states = 9000});
    ck_assert_int_eq(found.stop, STOP_STATES);
    ck_assert_uint_le(found.states, 9000);
}

TEST(a_loop_through_transactions_has_finitely_many_states) {
    Found found =
        explore("def p(l, r) = atomic (l.acquire() & r.acquire()) >> atomic (l.release() & "
                "r.release()) >> p(l, r)\n"
                "val a = Semaphore(1) val b = Semaphore(1) val c = Semaphore(1) # p(a, b) | p(b, "
                "c) | p(c, a)",
                (Setup){.rules.repairs = ALL_REPAIRS, .engine = ENGINE_MACHINE, .jobs = 2});
    ck_assert(!found.stop && found.endless);
}

static const CommandRow commands[] = {
    {"ora hunt --compare --programs 10 --size 4", 0, "same-outcomes, same-verdicts, traces-replay",
     ""},
    {"ora hunt --compare -p bubble", 2, "", "--compare takes none of"},
    {"ora check --engine machine -p deadlock-free --trace t.json -e 'val s = Semaphore(1) # "
     "s.acquire() | s.acquire()'; ora replay t.json",
     0, "confirmed", ""},
    {"ora graph --view dag -e 'def f(n) = n + 1 # x <x< f(1) | 2'", 0, "choke", ""},
    {"ora graph --view dag -e 'atomic (1) (2) ; 3'", 0, "freeze", ""},
};

TEST_COMMANDS(the_commands_reach_the_machine, commands)
