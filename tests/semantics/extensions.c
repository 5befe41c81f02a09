/* Each rule that the dissertation does not have fires, with the right outcome on both engines, and
 * each side condition stops it. */
#include "tests/semantics/rows.h"
#include "tests/semantics/steps.h"

#include "explore/engine_choice.h"

#define VCLOCK "Vclock(IntegerTimeOrder) >> "
#define ASK(answers) "import site Ask = \"Ask\"\n--! Ask answers " answers "\n"

static void assert_engines_agree(const char *text, Setup setup) {
    Budget budget = {0};
    Program *program = compile(&budget, text, setup.dialect);
    Found found =
        search(engine_new(program, &(SearchOptions){setup.rules, .engine = ENGINE_MACHINE}));
    ck_assert_msg(strcmp(found.outcomes, explore(text, setup).outcomes) == 0,
                  "%s\non the machine has %s", text, found.outcomes);
    program_free(program);
}

static void assert_outcomes(Row row, Dialect dialect) {
    assert_row(row, dialect);
    assert_engines_agree(row.program, (Setup){.dialect = dialect});
}

/* The order is that of Rule, and a rule with no row fails. */
static const struct {
    Rule rule;
    Row fires, stopped;
    Dialect dialect;
} rules[RULE_COUNT - FIRST_EXTENSION_RULE] = {
    {RULE_PRINTSITE,
     {"atomic (Print(1) >> Abort()) (2)", "2  [printed \"1\"]"},
     {"Print(stop)", "(nothing)"}},
    {RULE_DEFARITY,
     {"def f(x) = x # f >g> g(1, 2) ; 3", "3  [error f takes 1 argument, not 2]"},
     {"def f(x) = x # f >g> g(1)", "1"}},
    {RULE_DEFOPEN,
     {"(def f() = x # 2) <x< Cell()?", "2  [blocked]"},
     {"stop >> (def f() = 1 # 2)", "(nothing)"},
     DIALECT_ORC2},
    {RULE_DEFOPENCALL,
     {"(def f() = 1 | x # f()) <x< Cell()?", "1  [blocked]"},
     {"(def f() = 1 | x # f) <x< Cell()?", "(nothing)  [blocked]"},
     DIALECT_ORC2},
    {RULE_APPLY, {"{. apply = lambda(x) = x + 1 .}(2)", "3"}, {"{. apply = Let, a = 4 .}.a", "4"}},
    {RULE_FORWARD,
     {"Channel() >c> c.close() >> c.isClosed()", "true"},
     {"Channel() >c> c.closeD() >> c.isClosed()", "true"}},
    {RULE_HALTINGSITE,
     {"Channel().getD() ; 1", "1"},
     {"Channel().getX() ; 1", "(nothing)  [blocked]"}},
    {RULE_LIBRARYSITE,
     {"Counter(2) >c> c.dec() >> c.value()", "1"},
     {"Ref(2) >r> r := 1 >> r?", "1"}},
    {RULE_CHANCESITE, {"Random(3)", "0 / 1 / 2"}, {"Random(stop)", "(nothing)"}},
    {RULE_EXTERNALSITE,
     {ASK("1, stop") "Ask(7) ; 2", "1  [called Ask(7)] / 2  [called Ask(7)]"},
     {ASK("never") "Ask(7) ; 2", "(nothing)  [blocked]  [called Ask(7)]"}},
    {RULE_TIMERSITE, {"Rwait(5)", "signal"}, {"x <x< (Rwait(5) >> 1 | 2)", "2"}},
    {RULE_CLOCKSITE, {"Rwait(2) >> Rwait(3) >> Rtime()", "5"}, {"stop >> Rtime()", "(nothing)"}},
    {RULE_SPAWNSITE,
     {"MakeSite(lambda() = stop)() ; 1", "1"},
     {"MakeSite(lambda() = 1) >> 2", "2"}},
    {RULE_ENVWAIT,
     {"Semaphore(0) >s> (s.acquire() >> 1 | Rwait(1) >> s.release() >> s.acquireD() >> 2)", "1"},
     {"Semaphore(1).acquire()", "signal"},
     DIALECT_ORC2},
    {RULE_ENVTICK, {"x <x< (Rwait(2) >> 2 | Rwait(1) >> 1)", "1"}, {"Rwait(0)", "signal"}},
    {RULE_VIRTUALSITE,
     {VCLOCK "Vawait(3) >> (Vtime() | Vawait(3) | Vawait(2))", "3 | false"},
     {VCLOCK "Vawait(3)", "true"}},
    {RULE_VIRTUALTICK,
     {VCLOCK "(x <x< (Vawait(2) >> 2 | Vawait(1) >> 1))", "1"},
     {VCLOCK "(x <x< (Vawait(2) >> 2 | 1))", "1"}},
    {RULE_CLOCKED, {VCLOCK "1", "1"}, {VCLOCK "stop | 1", "1"}},
    {RULE_HALTCLOCKED, {VCLOCK "stop ; 1", "1"}, {VCLOCK "Cell()? ; 1", "(nothing)  [blocked]"}},
};

TEST_TABLE(each_extension_fires_and_is_stopped, rules) {
    Rule rule = rules[row].rule;
    Setup setup = {.dialect = rules[row].dialect};
    ck_assert_int_eq(rule, FIRST_EXTENSION_RULE + row);
    ck_assert_msg(fires(rule, rules[row].fires.program, setup), "%s does not fire",
                  rule_name(rule));
    ck_assert_msg(!fires(rule, rules[row].stopped.program, setup), "%s fires", rule_name(rule));
    assert_outcomes(rules[row].fires, setup.dialect);
    assert_outcomes(rules[row].stopped, setup.dialect);
}

static const Row conditions[] = {
    /* Ora closes a definition first, and keeps no line. */
    {"(def f() = 1 | x # f()) <x< Cell()?", "(nothing)  [blocked]"},
    {"Semaphore(0) >s> (s.acquire() >> 1 | Rwait(1) >> s.release() >> s.acquireD() >> 2)",
     "1 / 2  [blocked]"},
    {"Semaphore(0) >s> (s.snoop() >> s.release() >> stop | s.acquire() >> 1)", "1"},
    /* getX halts only once a later transaction has put the channel out of its sight. */
    {"Channel() >c> atomic (c.getX() ; 1) (2)", "(nothing)  [blocked]"},
    {"Channel() >c> (atomic (c.getX() ; 1) (2) | Rwait(1) >> atomic (c.put(5)) (3) >> stop)", "1"},
    /* Closing a channel is in conflict with a transaction that has changed it. */
    {"Channel() >c> (atomic (c.put(1) >> Rwait(2)) (2) | Rwait(1) >> c.closeD() >> stop)", "2"},
    /* A site that never answers does not hold the clock, nor does one that may yet. */
    {ASK("never") "x <x< (Ask() | Rwait(1) >> 0)", "0  [called Ask()]"},
    {ASK("1") "x <x< (Ask() | Rwait(1) >> 0)", "0  [called Ask()] / 1  [called Ask()]"},
    {"(x <x< (Rwait(9) | Rwait(1))) >> Rwait(1) >> Rtime()", "2"},
    /* An inner virtual clock runs to its end before the outer ticks. */
    {VCLOCK "(x <x< (Vawait(1) >> 1 | " VCLOCK "Vawait(9) >> 2))", "2"},
    /* A tick races with what threads outside the clock do to resources. */
    {"Ref(0) >r> (r := 1 >> stop | " VCLOCK "Vawait(1) >> r?)", "0 / 1"},
    {VCLOCK "Ref(0) >r> (r := 1 >> stop | Vawait(1) >> r?)", "1"},
    {VCLOCK "Ref(0) >r> (atomic (r := 1) (0) >> stop | Vawait(1) >> r?)", "1"},
    {ASK("1") "x <x< (Ask() | " VCLOCK "Vawait(1) >> 0)", "0  [called Ask()] / 1  [called Ask()]"},
    {VCLOCK "Vawait(\"soon\") ; 1", "1  [error Vawait takes an integer, not \"soon\"]"},
    /* What is spawned outlives its caller. */
    {"x <x< MakeSite(lambda() = 1 | Rwait(1) >> Print(2))()", "1  [printed \"2\"]"},
    {"MakeSite(lambda() = 1) >s> atomic (s() ; 2) (3)",
     "2  [error a class, its methods and the sites of MakeSite cannot be called inside atomic]"},
};

TEST_TABLE(side_conditions_decide_outcomes, conditions) {
    assert_outcomes(conditions[row], DIALECT_ORA);
}

#define ANY_TIME ((Setup){.rules.time = TIME_ANY})

TEST(with_any_time_a_timer_may_fire_at_any_moment) {
    const char *race = "x <x< (Rwait(2) >> 2 | Rwait(1) >> 1 | 0)";
    ck_assert_str_eq(outcomes(race, PRINTED), "0");
    ck_assert_str_eq(outcomes(race, ANY_TIME), "0 / 1 / 2");
    ck_assert(!fires(RULE_ENVTICK, race, ANY_TIME));
    assert_engines_agree(race, ANY_TIME);
}

TEST(with_any_time_the_clock_is_only_sampled) {
    const char *text = "Rwait(2) >> Rwait(3) >> Rtime()";
    Found found = explore(text, ANY_TIME);
    ck_assert_str_eq(found.outcomes, "5");
    ck_assert_int_eq(found.stop, STOP_SAMPLED);
    assert_engines_agree(text, ANY_TIME);
}
