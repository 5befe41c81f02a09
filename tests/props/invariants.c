/* Invariants, wildcards, Assert and -D. */
#include "tests/harness.h"
#include "tests/props/verdicts.h"

#define XY "val x = Ref(0) val y = Ref(0) # "
#define SUM "invariant x? + y? = 0"

static const struct {
    const char *program, *properties, *verdicts;
} cases[] = {
    {XY "x := 1 >> y := -1", SUM, "V"},
    {XY "atomic (x := x? + 1 >> y := y? - 1) | atomic (y := y? + 2 >> x := x? - 2)", SUM, "h"},
    {XY "atomic (x := 1 >> Abort()) (0)", SUM, "h"},
    /* The writes are independent, and each order passes through a state of its own. */
    {XY "x := 1 | y := 1", "invariant (x?, y?) /= (0, 1)\ninvariant (x?, y?) /= (1, 0)", "VV"},
    {XY "atomic (x := 1) | atomic (y := 1)",
     "invariant (x?, y?) /= (0, 1)\ninvariant (x?, y?) /= (1, 0)", "VV"},
    {XY "Random(2) >> (x := 1 >> x := 0 | y := 1 >> y := 0)", "invariant x? + y? <: 2", "V"},
    {"val a = Array(2) # Random(2) >> (a(0) := 1 >> a(0) := null | a(1) := 1 >> a(1) := null)",
     "invariant a(0)? = null || a(1)? = null", "V"},
    {XY "val h = Ref(x) val k = Ref(y) # (h?) := 1 >> (h?) := 0 | (k?) := 1 >> (k?) := 0",
     "invariant (h?)? + (k?)? <: 2", "V"},
    {XY "x := 1 | y := 1 | atomic (Print(1))",
     "invariant (x?, y?) /= (0, 1)\ninvariant (x?, y?) /= (1, 0)", "VV"},
    {XY "val go = y? # x := 1 | y := 0", "invariant go + x? = 1", "V"},
    {XY "val go = y? # x := 1 | y := 0 | atomic (Print(1))", "invariant go + x? = 1", "V"},
    /* Releases are not taken at once. */
    {"val s = Semaphore(0) val l = Semaphore(0) # s.release() >> l.release()",
     "invariant permits(s) = permits(l)", "V"},
    {"val q = Channel() # q.put(1) >> q.put(2) | q.get()",
     "invariant length(items(q)) <= 2\ninvariant items(q) /= [1, 2]", "hV"},
    /* A resource that the program has let go is still seen. */
    {XY "x := 1 >> Ref(0) >r> r? >> y := 1", "invariant x? >= y?", "h"},
    {XY "def total() = x? + y? # x := 1", "invariant total() <= 1\ninvariant total() = 0", "hV"},
    {"val (a, b) = (Ref(1), Ref(2)) # a := 2", "invariant a? <= b?\ninvariant a? <: b?", "hV"},
    {"val e = Ref() # e := true", "invariant e?", "V"},
    {XY "1", "invariant true | true\ninvariant 1\ninvariant 1 / x? = 0\nnot invariant false",
     "VVVh"},
    /* It starts when its names are bound. */
    {"val r = Ref(0) >new> new := 1 >> new # r := 2", "invariant r? :> 0\ninvariant r? = 2", "hV"},
    {XY "def count(n) = x := n >> count(n + 1) # count(0)", "invariant x? <: 30\ninvariant x? >= 0",
     "Vi"},
    {"(\"enter\", 1) | [1, 2] | {. a = 3 .}",
     "never (\"enter\", _)\nnever (_, 2)\npossible [_, _]\nalways {. a = _ .}\nlive _\nnever [_]",
     "VhhhVh"},
    {"Assert(1 = 1) >> Assert(true, \"no\")", "error-free\nalways signal", "hh"},
    {XY "x := 1 | Assert(x? = 0)", "error-free", "V"},
};

TEST_TABLE(invariants_have_their_verdicts, cases) {
    ck_assert_str_eq(
        strchr(cases[row].verdicts, 'i')
            ? verdicts_of(cases[row].program, cases[row].properties, (SearchOptions){0}, 300)
            : agreed_verdicts(cases[row].program, cases[row].properties),
        cases[row].verdicts);
}

#define CHECK "ora check -e '" XY
#define SIZED "printf 'val N = 2\\nval r = Ref(0)\\nr := N >> N' > a.ora; "
#define STEP "ora step -e '" XY "x := 1 >> y := -1' "

static const CommandRow commands[] = {
    {CHECK "x := 1 >> y := -1' -p '" SUM "'", 1, "At the end, it is false, with y? = 0, x? = 1.",
     ""},
    {CHECK "x := 1' -p '" SUM "' --trace t > log; ora replay t", 0, "confirmed", ""},
    {CHECK "x := 1' -p '" SUM "' --trace t > log; sed -i 's/y? = 0/y? >= 0/' t; ora replay t", 2,
     "", "is not violated"},
    {"ora check -e 'val x = Ref(0) # 2 ** (2 ** 30)' -p 'invariant x? = 0' --engine machine", 3,
     "incomplete", ""},
    {CHECK "1' -p 'invariant x? + 5'", 1, "violated: it gives 5", ""},
    {CHECK "1' -p 'invariant (x := 1) >> true'", 2, "", "<property>:1:12: error: "},
    {CHECK "1' -p 'invariant Println(1) >> true'", 2, "", "error: "},
    {CHECK "1' -p 'invariant Random(2) = 0'", 2, "", "error: "},
    {CHECK "1' -p 'invariant z? = 0'", 2, "", "invariant z? = 0\n            ^"},
    {"ora check -e 'val r = Cell()? # 1' -p 'invariant r = 0'", 2, "", "no execution binds"},
    {"ora check -e 'val r = Ift(Random(2) = 0) # 1' -p 'invariant r = signal'", 0, "holds",
     "passed over"},
    {"ora explore -e 'permits(Semaphore(1))'", 2, "", "permits"},
    {CHECK "x := 1' -p '" SUM "' --junit j > log; cat j", 0, "<failure", ""},
    {"ora graph -e '" XY "x := 1' -p '" SUM "'", 1, "digraph", ""},
    {"ora graph -e '" XY "1' -p 'invariant x := 1'", 2, "", "error: "},
    {"ora report -e '" XY "x := 1' -p '" SUM "' -o r; grep -c 'x? = 1' r", 0, "", "1 violated"},
    {"ora report -e '" XY "1' -p 'invariant x := 1' -o r; test $? = 2 && ! test -e r", 0, "",
     "error: "},
    {"echo finish | ora step -e '" XY "x := 1' -p '" SUM "'", 1, "x? + y? = 0: it is false, with",
     ""},
    {"echo finish | " STEP "-p '" SUM "' --json", 0, "\"verdict\": \"holds\"", ""},
    {"printf 'finish\\neval (x?, y?)\\n' | " STEP, 0, "it gives (1, -1)", ""},
    {"printf 'finish\\neval x := 2\\neval x?\\n' | " STEP, 2, "it gives 1", "<stdin>:2:1: error: "},
    {"echo run | ora step $ROOT/examples/models/peterson.ora", 0, "invariants\n  ~(inside(0)?", ""},
    {"ora explore -e 'Assert(1 = 2, \"too few\")'", 0, "<text>:1:1: ", ""},
    {"ora check -e 'Assert(1 = 2, \"too few\")' -p error-free", 1, "too few", ""},
    {SIZED "ora run a.ora -D N=7", 0, "7\n", ""},
    {SIZED "ora explore a.ora -D 'N=(1, \"a\")' --json", 0, "\"defined\"", ""},
    {SIZED "ora explore a.ora -D M=7", 2, "", "M"},
    {SIZED "ora explore a.ora -D 'N=r?'", 2, "", "error"},
    {SIZED "ora check a.ora -D N=7 -p 'never 7' --trace t > log; ora replay t", 0, "confirmed", ""},
    {"cd $ROOT/examples; ora check models/cas-stack.ora -D COUNTS=false", 1, "is taken twice", ""},
    {"cd $ROOT/examples; ora check anomalies/write-skew.ora -D TOUCHES=true", 1,
     "0 hold, 2 violated", ""},
    {"cd $ROOT/examples; ora check models/starving-lock.ora -D SPINS=false", 1,
     "3 hold, 1 violated", ""},
};

TEST_COMMANDS(every_command_takes_them, commands)
