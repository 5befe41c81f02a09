/* A run on several threads, or on several ranks, has an outcome of the rules. Here the ranks are
 * threads; tests/cli/ranks.c has them on MPI. PROGRAMS=10000 tries more. */
#include "tests/harness.h"

#include "explore/running/ranks/master.h"
#include "explore/running/ranks/slave.h"
#include "semantics/machine/errands.h"
#include "semantics/machine/regions.h"
#include "support/system.h"
#include "tests/explore/spread.h"

enum { SHARES = 4, RANKS = 3, MOST_STATES = 3000, TRIES = 3 };

typedef struct {
    Post posts[RANKS];
    Bell bell;
    atomic_bool closing;
    pthread_t threads[RANKS];
} Ranks;

static void *carry(void *argument) {
    Ranks *ranks = argument;
    for (; !ranks->closing; bell_wait(&ranks->bell, 1)) {
        (void)bell_heard(&ranks->bell);
        for (size_t from = 0; from < RANKS; from++) {
            Messages sent = mailbag_take(&ranks->posts[from].out);
            for (size_t i = 0; i < sent.count; i++)
                mailbag_put(&ranks->posts[sent.items[i].rank].in,
                            (Message){from, sent.items[i].wire});
            VEC_FREE(&sent);
        }
        if (ranks->closing)
            break;
    }
    return NULL;
}

static void *serve(void *post) { return serve_master(post) ? post : NULL; }

static void ranks_start(Ranks *ranks) {
    *ranks = (Ranks){.bell = NEW_BELL};
    for (size_t i = 0; i < RANKS; i++) {
        post_init(&ranks->posts[i], RANKS);
        mailbag_set_bell(&ranks->posts[i].out, &ranks->bell);
    }
    for (size_t i = 0; i < RANKS; i++)
        ranks->threads[i] =
            i == 0 ? start_thread(carry, ranks) : start_thread(serve, &ranks->posts[i]);
}

static void ranks_stop(Ranks *ranks) {
    ranks->closing = true;
    bell_ring(&ranks->bell);
    for (size_t i = 0; i < RANKS; i++)
        post_close(&ranks->posts[i]);
    for (size_t i = 0; i < RANKS; i++)
        pthread_join(ranks->threads[i], NULL);
    for (size_t i = 0; i < RANKS; i++)
        post_free(&ranks->posts[i]);
    bell_free(&ranks->bell);
}

typedef enum { ON_THREADS, ON_RANKS, ON_BOTH } Where;

/* `errands` counts the runs in which some call left the machine. Seed 0 is the plain order. */
static const char *run_once(const char *text, Setup setup, Where where, uint64_t seed,
                            size_t *errands) {
    Budget budget = {0};
    Program *program = compile(&budget, text, setup.dialect);
    Machine *m = machine_new(program, program->goal, setup.rules);
    Ranks ranks;
    Run run;
    run_begin(&run, m,
              &(RunOptions){seed > 0 ? &seed : NULL, .seconds = 10,
                            .jobs = where == ON_RANKS ? 1 : 2, .eager = true,
                            .keeps_outcome = true});
    if (where != ON_THREADS)
        ranks_start(&ranks);
    Master *master = master_new(&run, where == ON_THREADS ? NULL : &ranks.posts[0], SIZE_MAX);
    for (machine_start(m); run_advance(&run);) {
    }
    *errands += where != ON_THREADS ? master_calls(master) > 0 : m->errands.count > 0;
    Outcome outcome = run_outcome(&run);
    Text line = {0};
    outcome_print(&line, &run.outputs, &outcome);
    master_free(master);
    run_free(&run);
    if (where != ON_THREADS)
        ranks_stop(&ranks);
    machine_free(m);
    program_free(program);
    return keep(&line);
}

/* False if the rules do not list every way in which a run can go. */
static bool compare(const char *text, Setup setup, Where where, size_t tries, size_t *errands) {
    Found found = explore(text, setup);
    for (uint64_t seed = 0; seed < tries && !found.stop && !found.endless; seed++) {
        const char *outcome = run_once(text, setup, where, seed, errands);
        ck_assert_msg(is_among(outcome, found.outcomes),
                      "repairs %u, %s, seed %zu:\n%s\nran to %.500s\nrules: %.1500s",
                      setup.rules.repairs, dialect_name(setup.dialect), (size_t)seed, text, outcome,
                      found.outcomes);
    }
    return !found.stop && !found.endless;
}

static void compare_generated(int share, Where where, const char *(*generate)(Random *random)) {
    size_t wanted = setting("PROGRAMS", 200) / SHARES, compared = 0, tried = 0, errands = 0;
    Random random = {.seed = (uint64_t)share + SHARES * setting("SEED", 0)};
    for (; compared < wanted; tried++) {
        const char *text = generate(&random);
        bool orc2 = !strstr(text, "atomic") && !strpbrk(text, "+&") && random_one_in(&random, 2);
        Setup setup = {.rules.repairs = (unsigned)random_below(&random, ALL_REPAIRS + 1),
                       .dialect = orc2 ? DIALECT_ORC2 : DIALECT_ORA,
                       .max_states = MOST_STATES};
        compared += compare(text, setup, where, TRIES, &errands);
    }
    ck_assert_uint_lt(tried, 3 * wanted);
    ck_assert_uint_gt(errands, wanted * TRIES / 2);
}

TEST_TIMES(generated_programs_on_two_threads, SHARES) {
    compare_generated(row, ON_THREADS, program_with_calls);
}

TEST_TIMES(generated_programs_on_three_ranks, SHARES) {
    compare_generated(row, row == 0 ? ON_BOTH : ON_RANKS, program_with_remotes);
}

/* Each needs one thing to be kept as a call goes to a thread and comes home. */
static const char *const threaded[] = {
    /* Its regions, its pending tokens and its definitions that are still open. */
    "val r = Ref(1) # def f() = val x = r? # def g(y) = x + y # (g(1), g) >(a, h)> h(a) ; 0 # f()",
    "def f() = (1 >> stop ; Println(\"a\") >> stop) ; 2 # f() ; 3",
    /* Its own resources, with the calls that wait at them, beside those from home. */
    "val r = Ref(1) # def f() = Channel() >c> (c.get() | c.get() >> 5 | r? >v> c.put(v) >> stop) # "
    "f()",
    "def f() = Semaphore(0) >s> Let(s.acquire() | Ref(0)? >> Ref(0)?) >> s # f() >s> s.release() "
    ">> s.acquireD()",
    "def f(n) = Ref(n) >a> Ref(a) >b> (b, b) # (f(1), f(2)) >((a, b), (c, _))> a? := 3 >> ((b?)?, "
    "(c?)?)",
    "def make() = type T = A(_) | B() # (A(1), A) # make() >(v, A)> make() >(w, _)> (v >A(x)> x | "
    "w >A(x)> 9)",
    /* An error races with a pruning, and is shown once. */
    "def f() = 1 / 0 # Let(f() | 2)",
    "def f() = 1 / 0 ; 3 # f()",
    /* No clock moves while it works. */
    "def f(n) = if n = 0 then Rtime() else n - 1 >m> f(m) # Rwait(5) >> f(9) | Rwait(6) >> stop",
    "def f(n) = if n = 0 then Vtime() else n - 1 >m> f(m) # Vclock(IntegerTimeOrder) >> (Vawait(1) "
    ">> f(9) | Vawait(2) >> stop)",
    "def f(n) = if n = 0 then 1 else n - 1 >m> f(m) # Let(f(9) | Vclock(IntegerTimeOrder) >> "
    "Vawait(1) >> 2)",
    /* Versions: of the caller, of an argument, and of a halt. */
    "val x = Ref(0) val y = Ref(0) # def f() = y := 1 # atomic (x? >a> Rwait(2) >> (a, y?)) | "
    "Rwait(1) >> atomic (x := 1) >> f() >> stop",
    "val x = Ref(0) val y = Ref(0) # def f(v) = v >> y := 1 # atomic (x? >a> Rwait(2) >> (a, y?)) "
    "| (f(v) >> stop <v< Rwait(1) >> atomic (x := 1))",
    "val x = Ref(0) val y = Ref(0) val c = Ref(0) # def f(v) = v >> stop # def g() = x := 1 # "
    "atomic (x? >a> Rwait(3) >> (a, y?)) | ((Rwait(2) >> stop | Rwait(2) >> f(v)) ; y := 1 >> "
    "stop) <v< Rwait(1) >> atomic g()",
    "val x = Ref(0) val y = Ref(0) val c = Ref(0) # def f(v) = (v >> stop | c? >> stop) ; y := 1 # "
    "atomic (x? >a> Rwait(3) >> (a, y?)) | (Rwait(2) >> f(v) >> stop <v< Rwait(1) >> atomic (x := "
    "1))",
    /* A call that has been killed in a line still takes its turn. */
    "def f() = Semaphore(0) >s> Let(s.acquire() | Ref(0) >r> r? >> r? >> r?) >> "
    "(s.snoopD() >> 1 ; 0) >waits> (waits, s) # f() >(waits, s)> s.release() >> (waits, "
    "s.acquireD() ; 0)",
    /* Its transaction. */
    "val x = Ref(0) # def f() = x := 1 >> Abort() # atomic f() (x?)",
    "def f() = Ref(0) >r> r := 1 >> r # atomic (f() >r> r := 2 >> r) >r> r? | atomic 1 >> f() >r> "
    "atomic r?",
    "val out = Channel() # def f() = atomic 1 >> Ref(0) >r> r := 1 >> out.put(r) >> stop # def g() "
    "= Ref(0) >r> r := 1 >> r # "
    "f() | atomic (atomic 2 >> g() >r> atomic (r := 5) >> r?)",
};

TEST_TABLE(programs_that_are_aimed_at_threads, threaded) {
    size_t errands = 0;
    ck_assert(compare(threaded[row], REPAIRED, ON_THREADS, 20, &errands));
    ck_assert_uint_gt(errands, 0);
    if (!strstr(threaded[row], "atomic"))
        ck_assert(
            compare(threaded[row], (Setup){.dialect = DIALECT_ORC2}, ON_THREADS, 20, &errands));
}

#define F "--! f remote\n"

static const struct {
    const char *text;
    bool goes;
} remote[] = {
    {F "def f(n) = n | Println(n) >> n / 0 # f(1) >x> x + 1 ; 9", true},
    {F "def f() = stop # f() ; 1", true},
    {F "def f(g, xs) = map(g, xs) # 2 ** 70 >k> f(lambda(x) = (x, k), [1.5, \"a\"])", true},
    {F "def f(n) = lambda(x) = x + n # f(1)(2)", true},
    {F "def f() = Cell()? | 1 # f()", true},
    /* There is one clock. */
    {F "def f(t) = Rwait(t) >> Print(Rtime()) >> Rwait(t) >> Rtime() # Rwait(1) >> (f(2) | f(5)) | "
       "Rwait(4) >> Print(\"m\") >> stop",
     true},
    {F "def f() = Rwait(2) >> Println(\"late\") # Let(f() | Rwait(1) >> 1) | Rwait(3) >> Rtime()",
     true},
    {F "def f() = Let(Rwait(9) | Rwait(1)) >> Rtime() # Let(f() | Rwait(2) >> 7)", true},
    /* Datatypes keep their identities both ways. */
    {F "type T = A(_) | B() # def f(A(x)) = A(x + 1) | B() # f(A(1)) >v> (v >A(y)> y | v >B()> 0)",
     true},
    {F "def f() = type T = A() # (A() | Rwait(1) >> A()) # collect(f) >[a, b]> collect(f) >[c, _]> "
       "(a = b, a = c)",
     true},
    /* A transaction there has a version here. */
    {F "val y = Ref(0) # def f() = atomic 1 # atomic (Rwait(2) >> y?) | Rwait(1) >> f() >> y := 1 "
       ">> stop",
     true},
    {F "val y = Ref(0) # def f() = atomic stop # atomic (Rwait(2) >> y?) | Rwait(1) >> (f() ; y := "
       "1 >> stop)",
     true},
    {F "val y = Ref(0) # def f() = atomic 1 >> stop | Rwait(1) # atomic (Rwait(3) >> y?) | "
       "Rwait(1) >> f() >> y := 1 >> stop",
     true},
    {F "val y = Ref(0) # def f() = atomic 1 >> Rwait(2) # f() >> y := 1 >> stop | Rwait(1) >> "
       "atomic (Rwait(2) >> y?)",
     true},
    {F "val y = Ref(0) # def f() = atomic 1 >> Rwait(3) | Rwait(2) >> atomic stop # f() >> y := 1 "
       ">> stop | Rwait(1) >> atomic (Rwait(3) >> y?)",
     true},
    /* These stay with the master. */
    {F "def f() = Vclock(IntegerTimeOrder) >> Vawait(0) >> (1 | Vawait(1) >> 1 / 0) # Let(f())",
     false},
    {F "--! HTTP answers 1\ndef f() = def g() = HTTP() # g() # f()", false},
    {F
     "def class C() = Rwait(2) >> Println(\"on\") # def g() = C() >> 1 # def f() = g() # Let(f())",
     false},
    {F "--! HTTP answers 1\ndef f(site) = site() # f(HTTP)", false},
    {F "def f() = Vawait(2) >> Vtime() # Vclock(IntegerTimeOrder) >> f()", false},
    {F "def f(r) = 1 # f([Ref(0)]) | atomic f(1)", false},
};

TEST_TABLE(programs_that_are_aimed_at_ranks, remote) {
    size_t errands = 0;
    ck_assert(compare(remote[row].text, REPAIRED, ON_RANKS, 8, &errands));
    ck_assert((errands > 0) == remote[row].goes);
}

#define SPIN                                                                                       \
    "def spin(n) = n + 1 >m> spin(m) # def down(n) = if n = 0 then 0 else n - 1 >m> down(m) # "

/* Each is too long to explore, and must end. */
static const struct {
    const char *text, *outcome;
} long_runs[] = {
    {F SPIN
     "def make() = type T = A() # A() # def f() = make() | Rwait(1) >> down(20000) >> make() # "
     "collect(f) >[a, b]> a = b",
     "false"},
    {F SPIN "def f(t) = type T = A() # (A() | Rwait(t) >> A()) # "
            "collect(lambda() = f(2) >a> Ift(Rtime() = 2) >> a | Rwait(1) >> down(20000) >> f(1) "
            ">b> Ift(Rtime() = 2) >> b) >[a, b]> a = b",
     "false"},
    {F "def f(n) = n | f(n) # Let(f(1)) >> Let(f(2)) >a> Let(f(3)) >b> Let(f(4)) >c> (a, b, c)",
     "(2, 3, 4)"},
    {F SPIN "def f(n) = if n = 0 then down(3000) else spin(0) # Let(upto(5) >i> f(4 - i))", "0"},
    {F SPIN "def f(n) = n | n + 1 >m> f(m) # Let(f(0) >n> Ift(n = 3000) >> n)", "3000"},
    {F SPIN "def f(n) = range(0, n) >xs> down(n) >> xs # sum(map(sum, map(f, [3000, 3001])))",
     "9000000"},
    {F SPIN "def f() = type T = A() # A() # f() >a> down(20000) >> f() >b> a = b", "false"},
};

TEST_TABLE(long_runs_are_fair_and_survive_collection, long_runs) {
    size_t errands = 0;
    for (Where where = ON_THREADS; where <= ON_RANKS; where++)
        ck_assert_str_eq(run_once(long_runs[row].text, PRINTED, where, 0, &errands),
                         long_runs[row].outcome);
    ck_assert_uint_eq(errands, 2);
}

TEST(threads_leave_remote_calls_to_the_slaves_and_summed_delays_stay_home) {
    size_t sent = 0;
    ck_assert_str_eq(run_once(F "def f() = 1 # def g() = f() # g()", PRINTED, ON_BOTH, 0, &sent),
                     "1");
    ck_assert_str_eq(run_once(F "def f() = Rwait(5) # f() >> Rtime()",
                              (Setup){.rules.time = TIME_ANY}, ON_RANKS, 0, &sent),
                     "5");
    ck_assert_uint_eq(sent, 1);
}

/* Each errand is a token that never moves, and is at the round that the test says. */
TEST(the_clock_waits_for_the_slowest_errand_but_not_for_ever) {
    Budget budget = {0};
    Program *program = compile(&budget, "Rwait(1)", DIALECT_ORA);
    Machine *m = machine_new(program, program->goal, (RuleOptions){0});
    Scheduler s = scheduler_start(m, NULL, false);
    uint32_t errands[2];
    for (size_t i = 0; i < COUNT(errands); i++)
        errands[i] =
            errand_begin(m, token_new(m, &(Token){.transaction = m->outside}, m->root), NULL);
    m->errands.items[errands[0]].round = SIZE_MAX / 2;
    ck_assert(!scheduler_follow_errands(&s) && scheduler_round(&s) == ROUND_SLEEPS);
    errand_end(m, errands[0], STOP, 0);
    scheduler_return(&s, SIZE_MAX / 2);
    ck_assert(!scheduler_follow_errands(&s) && scheduler_round(&s) == ROUND_SLEEPS);
    m->errands.items[errands[1]].round = scheduler_departure(&s);
    ck_assert(scheduler_follow_errands(&s) && scheduler_round(&s) == ROUND_MOVED && s.hurried);
    machine_free(m);
    program_free(program);
}

TEST(a_run_that_the_rules_lack_is_noticed) {
    size_t errands = 0;
    const char *outcome = run_once("def f() = 1 # f()", PRINTED, ON_THREADS, 0, &errands);
    ck_assert(is_among(outcome, "0 / 1") && !is_among(outcome, "11 / 1 | 2 / 1  [blocked]"));
}
