/* Programs on which a verdict could easily be wrong, or could mean less than it seems to. */
#include "tests/harness.h"

#include "props/check_program.h"
#include "props/properties/parse.h"
#include "tests/props/planted.h"

#define REFS "val a = Ref(0) # val b = Ref(0) # "
#define ASK "import site Ask = \"Ask\" # "
#define UNKNOWN                                                                                    \
    "incomplete: the result depends on what Ask answers, so list its answers in a line such as: "  \
    "--! Ask answers "

static const struct {
    const char *program, *property;
    int status;
    const char *out;
} rows[] = {
    /* Another thread's binding wakes a token that kills the write. */
    {REFS "b? >> b? >> b? >> (Let(a := 5 | go) >> a? <go< b? | b? | b?)", "outcomes [0], [5]", 0,
     "holds"},
    /* A call that fails may be killed first. */
    {"Array(1) >slots> Cell() >c> c := 0 >> c? >> c? >> Let(slots(1) := 0 | 2 | 2)",
     "not deterministic", 0, "holds"},
    /* A `;` ends and its twin begins in one step. */
    {"Semaphore(2) >s> s.acquireD >take> (def round() = ((take() | take() | take()) ; 0) >n> (if n "
     "= 0 then n else round()) # round())",
     "outcomes [0], [0, 0]", 0, "holds"},

    /* Each name stands for two of the values. */
    {"(Tuple(1), 0.0) | (1, 0.0)", "outcomes [((1), 0.0), (1, -0.0)]", 0, "holds"},

    {ASK "if Ask() = 5 then 1 else 2", "never 1", 3, UNKNOWN "5, null"},
    {ASK "Ask() >(x, _)> 1", "never 1", 3, UNKNOWN},
    {ASK "Ask() >[]> 1", "never 1", 3, UNKNOWN},
    {ASK "Ask() >Some(x)> 1", "never 1", 3, UNKNOWN},
    {ASK "Ask() >\"y\"> 1", "never 1", 3, UNKNOWN "\"y\""},
    {ASK "Ift(Ask()) >> 1", "possible 1", 3, UNKNOWN},
    {ASK "Ask() + 1", "error-free", 3, UNKNOWN},
    {ASK "Ask().size >> 1", "never 1", 3, UNKNOWN},
    {ASK "Ask()(2) >> 1", "never 1", 3, UNKNOWN},
    {ASK "(\"a\" + Ask()) = \"ab\"", "never true", 3, UNKNOWN},
    {ASK "[1, Ask()] = [1, 2]", "never true", 3, UNKNOWN},
    {ASK "Ask() = Ask()", "never false", 3, UNKNOWN},
    {ASK "Semaphore(Ask()) >> 1", "never 1", 3, UNKNOWN},
    {ASK "Rwait(Ask()) >> 1", "never 1", 3, UNKNOWN},
    {ASK "Ask()", "never 1", 3, UNKNOWN},
    {ASK "(2, Ask())", "possible (2, 1)", 3, UNKNOWN},
    /* Here nothing depends on the answer, or what is found is so for some answer. */
    {ASK "(2, Ask())", "never (3, 1)", 0, "holds"},
    {ASK "[1, Ask()] = [2, 2]", "never true", 0, "holds"},
    {ASK "Ref(Ask()) >r> (r?, 2) >(_, n)> n", "never 1", 0, "holds"},
    {ASK "if Ask() = 5 then 1 else 2", "never 2", 1, "violated"},
    {ASK "Ask() >> 1 / 0", "error-free", 1, "violated"},

    {"Let(Rwait(2 ** 50 + 1) >> 1 | Rwait(2 ** 50) >> 2)", "never 1", 0, "holds (time: clock)"},
    {"Let(Rwait(10 ** 30 + 1) >> 1 | Rwait(10 ** 30) >> 2)", "outcomes [2]", 0, "holds"},
    {"Rwait(2 ** 61) >> Rwait(2 ** 61) >> Rwait(2 ** 62) >> Rtime() = 2 ** 63", "always true", 0,
     "holds"},

    {REFS "atomic (b?, a?) | Rwait(3) >> ((stop << a := 1) ; b := 1)", "bubble", 1,
     "violated (time: any)"},
    {REFS "atomic (b?, a?) | a := 1 | atomic (a? >> Abort()) (b := 1)", "versions-transitive", 1,
     "a ≺ b ≺ c"},
    {REFS "atomic (b?, a?) | a := 1 | atomic (a? >> Abort()) (b := 1)", "versions", 0, "holds"},
};

TEST_TIMES(both_engines_give_the_right_verdict, 2 * (int)COUNT(rows)) {
    write_file("p.ora", rows[row / 2].program);
    assert_ran(format("ora check p.ora -p '%s' --engine %s", rows[row / 2].property,
                      row % 2 ? "machine" : "rules"),
               rows[row / 2].status, rows[row / 2].out, "");
}

#define TIMED "-e '" REFS "atomic (b?, a?) | Rwait(3) >> ((stop << a := 1) ; b := 1)'"
#define POLL                                                                                       \
    "printf 'import site Up = \"Up\"\\n--! Up answers true, false\\ndef w() = if Up() then 7 "     \
    "else w()\\nw()\\n{-\\nOUTPUT:\\n%s\\n-}\\n' "

static const CommandRow commands[] = {
    {"ora check " TIMED, 0, "bubble: holds (time: clock)", ""},
    {"ora check " TIMED " -p bubble --time clock", 0, "bubble: holds (time: clock)", ""},
    {"ora check " TIMED " -p bubble -p terminates --json | grep '\"time\"'", 0,
     "\"clock\",\n   \"time\": \"any\",\n   \"time\": \"clock\"", ""},
    {"ora check " TIMED " -p bubble --trace t.json >/dev/null; ora replay t.json", 0, "time: any",
     ""},
    {"ora check " TIMED " -p bubble --junit j.xml >/dev/null; cat j.xml", 0, "(time: any)", ""},
    {"ora graph " TIMED " -p bubble", 1, "digraph", "violated (time: any)"},
    {"ora report " TIMED " -p bubble", 1, "(time: any)", ""},
    {"ora explore -e 'Rwait(1)'", 0, "time: clock", ""},
    {"ora check --rules repaired -p versions-transitive -e '" REFS
     "atomic (b?, a?) | a := 1 | atomic (a? >> Abort()) (b := 1)'",
     0, "holds", ""},
    /* Virtual time orders calls with no version, and the claim sees that. */
    {"ora check --rules repaired -p bubble -e '" REFS
     "atomic (a?, b?) | Vclock(IntegerTimeOrder) >> (a := 1 >> stop | Vawait(1) >> b := 1)'",
     1, "violated", ""},

    {"ora explore -e '" ASK "Ask() = 1'", 3, UNKNOWN "1, null", ""},
    {"ora explore --json -e '" ASK "Ask() = 1'", 3, "\"stopped\": \"opaque-answer\"", ""},
    {POLL "7 > p.ora; ora check -p output p.ora", 0, "output: holds", ""},
    {POLL "8 > p.ora; ora check -p output p.ora", 1, "fits no OUTPUT block", ""},

    {"ora check -e '1 / 0'", 0, "2 hold", "-p error-free asks about: <text>:1:"},
    {"ora check -e 'atomic (Cell()?)'", 0, "2 hold", "-p deadlock-free"},
    {"ora check -e 'Cell()?' --max-events 50", 0, "2 hold", "-p deadlock-free"},
    {"ora check -e '1 / 0 | Cell()?' -p bubble 2>&1 | grep -c warning", 1, "0", ""},
    {"ora check -e 1 2>&1 | grep -c warning", 1, "0", ""},

    /* Finding the execution takes all the time there is, and no verdict suffers. */
    {"echo 'sum(range(0, 3000)) --@ always 1' > a.ora; echo '--@ consistency' >> a.ora; echo '2 "
     "--@ never 1' > b.ora; ora check a.ora b.ora --timeout 4 | tail -n 1",
     0, "2 hold, 1 violated, 0 incomplete", ""},
};

TEST_COMMANDS(a_result_says_what_it_means, commands)

TEST(a_violation_that_the_rules_cannot_show_is_a_fault) {
    Budget budget = {0};
    Program *program = compile(&budget, "Ref(0)?", DIALECT_ORA);
    Properties properties = {0};
    parse_properties(program, "<property>", "never 7", &properties);
    plant_fault(FAULT_MACHINE_MISREADS);
    Results results =
        check_properties(program, &(CheckOptions){.search.engine = ENGINE_MACHINE}, &properties);
    plant_fault(FAULT_NONE);
    ck_assert(results.items[0].verdict == VERDICT_INCOMPLETE &&
              results.items[0].stop == STOP_FAULT);
    results_free(&results);
    VEC_FREE(&properties);
    program_free(program);
}
