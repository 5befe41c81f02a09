/* Each property holds, is violated and is incomplete; every violation replays; and no reduction
 * changes a verdict. */
#include "tests/harness.h"
#include "tests/props/verdicts.h"

#include "props/check_program.h"
#include "props/hunt/generator/generate.h"
#include "props/properties/parse.h"
#include "props/traces/trace.h"

#define COUNTING "def f(n) = n + 1 >m> Ref(m)? >> f(m) # f(0)"
#define RACE "Ref(0) >r> (r := 1 >> stop | r?)"
#define BLOCK(lines) "\n{-\nOUTPUT:" lines "\n-}\n"

static const struct {
    const char *program, *properties, *verdicts;
} cases[] = {
    {RACE, "deadlock-free\nterminates\nerror-free\npossible 1\nnever 2\noutcomes [1], [0]",
     "hhhhhh"},
    {RACE,
     "deterministic\npossible 2\nnever 1\nalways 1\nlive 1\noutcomes [1]\noutcomes [0], [1], [2]",
     "VvVVVVv"},
    {RACE, "not deterministic\nnot possible 1\nnot not never 2\nnot terminates", "hVhv"},
    {"1 | 2 | 2", "deterministic\nalways 2\noutcomes [2, 1, 2]\noutcomes [1, 2]", "hhhV"},
    {COUNTING BLOCK(""),
     "deadlock-free\nterminates\nerror-free\ndeterministic\noutput\npossible 1\nnever 1\nalways "
     "1\nlive 1\noutcomes []\nnot never 1",
     "iiiiiiiiiii"},
    {"Cell()? | 1 / 0", "deadlock-free\nerror-free", "VV"},
    {"def f() = 1 | f() # f()",
     "terminates\nlive 1\nlive 2\nalways 7\ndeadlock-free\ndeterministic", "VhV?hv"},
    {"def f() = f() # f()", "terminates\nnever 1", "V?"},
    {"def f(r) = r? >v> Ref(v) >s> f(s) # Ref(0) >r> f(r)", "terminates", "V"},
    {"def f() = if (true | false) then f() else 1 # f()", "terminates\nalways 1\ndeterministic",
     "Vhh"},
    {"def f() = if (true | false) then Print(0) >> f() else 1 # f()", "outcomes [1]\ndeterministic",
     "hV"},
    {"val s = Semaphore(1) # def f(v) = s.acquire() >> (v | s.release() >> f(v)) # f(1) | f(2)",
     "live 1\nterminates", "hV"},
    {"val s = Semaphore(1) # def f() = s.acquire() >> (1 | s.release() >> f()) # f() | s.acquire()",
     "live 1", "V"},
    {"atomic (Abort())", "terminates", "V"},
    /* A verdict that is known ends the search, although the program counts for ever. */
    {"def f(n) = n | n + 1 >m> f(m) # f(0)", "never 5\npossible 7", "Vh"},
    {"Let(1 | 2) >x> Let(3 | 4) >y> (x, y)", "never (2, 4)\nnever (1,3)\ndeterministic", "VVV"},
    {"(\"a\\n\", [1.50, -2], {. k = null .}) | 1e14 ** 0.5 | -1.0 / 0",
     "possible (\"a\\n\",[1.50,-2],{.k=null.})\npossible 1.0E7\npossible -Infinity", "hhh"},
    {"Println(1) >> (2 | 3)" BLOCK("\n1\n3\n2"), "output", "h"},
    {"Print(1) >> 2 | 1 / 0" BLOCK("\nError: any\n12"), "output", "h"},
    {"Println(1) >> Println(2) >> 1" BLOCK("\n1\n2\n1") BLOCK("\n9"), "output", "h"},
    {"(Println(1) | Println(2)) >> stop" BLOCK("\n1\n2"), "output", "V"},
    {"(Println(1) | Println(2)) >> stop" BLOCK("PERMUTABLE\n1\n2"), "output", "h"},
    {"1 | Cell()?" BLOCK("\n1"), "output", "V"},
    {"1" BLOCK("\n1\n1"), "output", "V"},
    {"1", "bubble\nnot bubble", "?v"},
    {"Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2", "consistency\nnot consistency\nversions",
     "Vhh"},
    {"Semaphore(1) >s> (atomic (s.acquire()) (0) | s.acquire() >> s.release())",
     "stable-conflict\nbubble-literal\ndeadlock-free", "VVV"},
};

TEST_TABLE(properties_have_their_verdicts, cases) {
    ck_assert_str_eq(
        verdicts_of(cases[row].program, cases[row].properties, (SearchOptions){0}, 300),
        cases[row].verdicts);
}

TEST_TIMES(reductions_keep_every_verdict, 4) {
    const char *properties =
        "deadlock-free\nterminates\nerror-free\ndeterministic\npossible 1\nnever 0\nalways "
        "signal\nlive signal\nlive 1\noutcomes [], [signal]";
    Random random = {.seed = 50 + (uint64_t)row + setting("SEED", 0)};
    for (size_t compared = 0; compared < setting("PROGRAMS", 120) / 4;) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_sketch(&arena, &random, FEATURE_OUTPUT | FEATURE_LOOPS, 7));
        arena_free(&arena);
        const char *program = keep(&text);
        RuleOptions rules = {.repairs = row % 2 ? NO_REPAIRS : ALL_REPAIRS};
        if (explore(program, (Setup){.rules = rules, .reduction = REDUCE_NONE, .max_states = 800})
                .stop)
            continue;
        const char *none = verdicts_of(
            program, properties, (SearchOptions){.rules = rules, .reduction = REDUCE_NONE}, 0);
        const char *full = verdicts_of(program, properties, (SearchOptions){.rules = rules}, 0);
        ck_assert_msg(strcmp(none, full) == 0, "%s%s, but unreduced %s", program, full, none);
        compared++;
    }
}
