/* Programs that need one side condition of a reduction, and that the generator seldom makes. Each
 * is audited in several settings. */
#include "tests/harness.h"

#include "props/hunt/engine_trial.h"

#define REFS "val x = Ref(0) val y = Ref(0) val z = Ref(0) "
/* The other thread reaches t(0) in a way that foresight must not miss. */
#define BESIDE_TABLE(declarations, thread)                                                         \
    REFS "val t = Table(2, lambda(_) = Ref(0)) " declarations " # t(0)? | " thread

static const char *const witnesses[] = {
    BESIDE_TABLE("val h = Ref()", "y? >> h := t(0) >> (h?) := 1"),
    BESIDE_TABLE("", "y? >> atomic (Abort()) (t(0) := 1)"),
    BESIDE_TABLE("def get() = y? >v> v + 1", "get() >> t(0) := 1"),
    BESIDE_TABLE(
        "def fib(n) = if n <: 2 then n else fib(n - 1) + fib(n - 2)",
        "y? >v> (if v = 1 then fib(14) else t(0) := 1) | y? >v> (if v = 0 then stop else fib(14))"),
    BESIDE_TABLE("", "((def later() = go >> t(0) := 1 # y? >> later()) <go< z?)"),
    BESIDE_TABLE("def p(i) = y? >> t(i) := 1", "p(1) | p(0) | t(1)? + 2"),
    BESIDE_TABLE("def down(i) = y? >> (if i = 0 then t(0) := 1 else down(i - 1))", "y? >> down(1)"),
    BESIDE_TABLE("def f(last) = y? >> (if last then t(0) else f(true) := 1 >> t(0))",
                 "y? >v> f(v = 1) >> stop"),
    BESIDE_TABLE("", "(r := 1 <r< y? >> t(0))"),
    BESIDE_TABLE("val h = Ref(lambda(r) = r := 1)", "y? >> h? >f> f(t(0))"),
    BESIDE_TABLE("", "t(1)? + 2 | y? >> (1 | 0) >i> t(i) := 1"),
    REFS "Channel() >q> q.put(1) >> (atomic (q.getAll() >v> x := 1 >> v) | atomic (q.put(2)) >> "
         "atomic (x?))",
    REFS "val s = Semaphore(1) # atomic (s.acquire() >> s.release() >> x := 1) | atomic "
         "(s.acquire()) >> atomic (x?)",

    REFS "atomic (x := 1 | Abort()) (Print(2) >> y := 1) | atomic (x? >> Print(1) >> Rwait(9) >> "
         "y?) (stop)",
    REFS "# (go >> r := 1 <r< atomic (x) (stop) <go< atomic (y := 1) (stop)) | atomic (y? >v> "
         "Rwait(9) >> (v, x?)) (stop)",
    REFS "# Random(2) >> x? | y? >> x := 1",
    REFS "# Random(2) >> (x := 1, y := 1) >> stop | y? >a> x? >b> (a, b) | x? >a> y? >b> [a, b]",
    REFS "def f() = atomic (x := 1 >> 0) (f() >n> n + 1) # f() | f()",
    REFS "def f() = atomic (x := 1 >> 0) (f()) >n> n + 1 # f() | f()",
    "val c = Cell() # atomic (Let(c? | 1)) | atomic (c.write(2)) >> stop",
    "val s = Semaphore(0) # atomic (Let(s.acquire() >> 2 | 1)) | atomic (s.release()) >> stop",
    REFS "# atomic (Random(2) >> z := 1 >> x := 1) >> stop | (atomic (y := 1) >> z?, atomic (x? "
         ">a> y? >b> (a, b)))",
    "Ref() >e> (atomic (e := 1 >> stop | (e.readX() ; 0)) (1) | atomic (e.readD() ; 2) (3))",
    "Ref() >e> (atomic (Let((e.readX() ; 0) | 5)) (1) | atomic (e.readD() ; 2) (3))",
    REFS
    "val h = Ref() # (go >> r := 1 >> stop <r< atomic (Rwait(1) >> Ref(0) >n> h := n >> n) (stop) "
    "<go< atomic (y := 1) (stop)) | atomic (y? >v> Rwait(9) >> h.readD() >r> (v, r?)) (stop)",
    "val s = Semaphore(1) # atomic (s.acquireD() >> 1 / 0) (3) | atomic (s.acquireD()) (4)",
    REFS "# (go >> r := 1 >> stop <r< atomic (Rwait(1) >> x) (stop) <go< atomic (y := 1) (stop)) | "
         "atomic (y? >v> Rwait(9) >> (v, x?)) (stop)",
    "Channel() >c> Let(atomic (c.put(1) >> Rwait(1) >> c.closeD()) (0) | Rwait(1))",
    REFS "val e = Ref() # atomic (e.readX() ; 9) (stop) | atomic (x? >v> x := 1 >> (if v = 0 then "
         "e := 1 else signal) >> v) | atomic (x := 2) >> stop",
    "val c = Cell() # Println(1) >> stop | atomic (c.write(1)) (0) | atomic (c?) (0)",
    "val c = Cell() # Println(1) >> stop | atomic (c?) (0) | atomic (c.write(1)) (0)",
    REFS "# atomic (Random(2) >> x? >a> y? >b> (a, b)) (0) | ((stop << x := 1) ; y := 1) >> stop",

};

TEST_TABLE(the_audit_passes, witnesses) {
    EngineTrial trial = engine_trial((RuleOptions){0}, VARY_ALL);
    Faults wanted = trial.trial.wanted & ~(1U << DISAGREE_WATCHES | 1U << DISAGREE_RULES_STATES);
    size_t finished = 0;
    for (uint64_t variant = 0; variant < 12; variant++) {
        Budget budget = {.max_states = 2000};
        Program *program = compile(&budget, witnesses[row], DIALECT_ORA);
        Text account = {0};
        TrialResult result =
            compare_engines(&trial, program, (Case){wanted, hash_mix(variant, 1), NULL}, &account);
        ck_assert_msg(result.faults == 0, "%s\n%.2000s", witnesses[row], text_string(&account));
        finished += !result.stop;
        text_free(&account);
        program_free(program);
    }
    ck_assert_uint_gt(finished, 0);
}
