/* What `ora run` does on the machine, the rules can do. PROGRAMS=10000 tries more. */
#include "tests/harness.h"

#include "explore/machine/reports.h"
#include "props/hunt/generator/generate.h"
#include "semantics/machine/scheduler.h"

enum { SHARES = 6, SIZE = 12, MOST_STATES = 2000, SEEDS = 6, MOST_ROUNDS = 100000 };

/* Seed 0 stands for the plain order. */
static const char *run_outcome(const char *text, Setup setup, uint64_t seed) {
    Budget budget = {0};
    Program *program = compile(&budget, text, setup.dialect);
    Machine *m = machine_new(program, program->goal, setup.rules);
    Scheduler scheduler = scheduler_start(m, seed > 0 ? &seed : NULL, false);
    Outputs outputs = {0};
    Ids items = {0};
    Round round = ROUND_MOVED;
    for (size_t rounds = 0; round != ROUND_ENDED && rounds < MOST_ROUNDS; rounds++) {
        round = scheduler_round(&scheduler);
        for (size_t i = 0; i < m->shown.count; i++)
            shown_items(&outputs, m->heap, &m->shown.items[i], &items);
        m->shown.count = 0;
    }
    Outcome outcome = outcome_of(&outputs, &m->names->scratch, (WordList){items.items, items.count},
                                 round != ROUND_ENDED ? STATUS_RUNNING
                                 : machine_halted(m)  ? STATUS_HALTED
                                                      : STATUS_BLOCKED);
    Text line = {0};
    outcome_print(&line, &outputs, &outcome);
    VEC_FREE(&items);
    outputs_free(&outputs);
    machine_free(m);
    program_free(program);
    return keep(&line);
}

/* False if the rules do not list every way in which a run can go. */
static bool compare(const char *text, Setup setup, Random *random) {
    Found found = explore(text, setup);
    if (found.stop || found.endless)
        return false;
    for (size_t i = 0; i < SEEDS; i++) {
        uint64_t seed = i > 0 ? 1 + random_below(random, 1000000) : 0;
        const char *outcome = run_outcome(text, setup, seed);
        ck_assert_msg(is_among(outcome, found.outcomes),
                      "repairs %u, %s, seed %zu:\n%s\nran to %.500s\nrules: %.1500s",
                      setup.rules.repairs, dialect_name(setup.dialect), (size_t)seed, text, outcome,
                      found.outcomes);
    }
    return true;
}

TEST_TIMES(each_run_is_among_the_outcomes_of_the_rules, SHARES) {
    size_t wanted = setting("PROGRAMS", 300) / SHARES, compared = 0, tried = 0, atomic = 0;
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    for (; compared < wanted; tried++) {
        Arena arena = {0};
        const Sketch *sketch = (row % 2 ? random_litmus : random_sketch)(
            &arena, &random, FEATURE_OUTPUT | (row < 2 ? FEATURE_LOOPS : 0), SIZE);
        Text text = {0};
        sketch_print(&text, sketch);
        Setup setup = {.rules.repairs = (unsigned)random_below(&random, ALL_REPAIRS + 1),
                       .max_states = row < 2 ? MOST_STATES / 20 : MOST_STATES};
        if (compare(keep(&text), setup, &random)) {
            compared++;
            atomic += sketch_has_atomic(sketch);
        }
        arena_free(&arena);
    }
    ck_assert_uint_lt(tried, 2 * wanted);
    ck_assert_uint_gt(atomic, wanted / 10);
}

/* What the generator does not make. */
static const char *const beyond_the_grammar[] = {
    "Rwait(3) >> 3 | Rwait(1) >> 1 | (x <x< Rwait(2) >> 2 | Rwait(4) >> 4) | Rwait(5) >> Rtime()",
    "def class C(n) = def get() = n # Print(n) # C(1).get() | C(2).get()",
    "x <x< (MakeSite(lambda() = Print(1))() | 2)",
    "MakeSite(lambda() = 1) >s> atomic (s() ; 2) (3)",
    "Vclock(IntegerTimeOrder) >> (Vawait(1) | Vawait(1) | Vawait(2) >> Vtime())",
    "Channel() >c> (atomic (c.put(1)) (2) | c.closeD() >> stop)",
    "Semaphore(0) >s> ((x <x< s.acquire() | Rwait(1)) >> s.release() >> s.acquireD())",
    "BoundedChannel(0) >c> (c.put(1) >> 2 | c.get())",
    "Counter(1) >c> (c.onZero() >> 1 | c.dec() >> Random(2))",
};

TEST_TABLE(so_is_each_run_with_time_classes_and_the_library, beyond_the_grammar) {
    Random random = {.seed = setting("SEED", 0)};
    ck_assert(compare(beyond_the_grammar[row], PRINTED, &random));
    if (!strstr(beyond_the_grammar[row], "atomic"))
        ck_assert(compare(beyond_the_grammar[row], (Setup){.dialect = DIALECT_ORC2}, &random));
}

TEST(seeds_reach_each_outcome_of_a_race_and_no_other) {
    const char *text = "Ref(0) >r> (r := 1 >> stop | atomic (r := r? + 2) (9) >> r?)";
    const char *const wanted[] = {"1", "2", "3"};
    unsigned seen = 0;
    ck_assert_str_eq(outcomes(text, PRINTED), "1 / 2 / 3");
    for (uint64_t seed = 1; seed <= 200; seed++) {
        const char *outcome = run_outcome(text, PRINTED, seed);
        ck_assert(is_among(outcome, "1 / 2 / 3"));
        for (size_t i = 0; i < COUNT(wanted); i++)
            seen |= (unsigned)(strcmp(outcome, wanted[i]) == 0) << i;
    }
    ck_assert_uint_eq(seen, 7);
    ck_assert(!is_among(run_outcome(text, PRINTED, 0), "11 / 1 | 2 / 3  [blocked]"));
}

TEST(a_call_that_is_too_late_to_be_served_is_not_seen_waiting) {
    const char *text =
        "Semaphore(0) >s> atomic (s.acquire() | Ref(0)? >> Abort()) (s.snoopD() ; 0)";
    ck_assert(compare(text, REPAIRED, &(Random){0}) && compare(text, PRINTED, &(Random){0}));
    ck_assert_str_eq(run_outcome(text, REPAIRED, 0), "0");
    ck_assert_str_eq(run_outcome(text, PRINTED, 0), "signal");
}
