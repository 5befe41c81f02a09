/* What a verdict rests on: the code that no execution reaches, and what was growing. */
#include "tests/harness.h"

static const struct {
    const char *program, *warning; /* NULL if there must be none */
} gaps[] = {
    {"Ref((1, 2))? >(a, b, _)> a", "1:15: warning: this pattern never matched"},
    {"def f([]) = 0 def f(h : t) = 1 # f([1])", "1:7: warning: this pattern never matched"},
    {"def f(0) = 0 def f(n) = n + 1 # f(0)", "1:6: warning: these patterns always matched"},
    {"type T = A(_) | B(_) # A(1) >B(v)> v + 1", "1:30: warning: this pattern never matched"},
    {"if 1 = 1 then 2 else 3", "1:4: warning: this is never false"},
    {"Random(2) >n> (if n = 2 then 2 else 3)", "1:19: warning: this is never true"},
    {"def f() = 1 + 1 # 2", "1:1: warning: no execution reaches 'f'"},
    {"Cell()? >> 1 + 1", "1:12: warning: no execution reaches this code"},
    {"1 ; 2 + 2", "1:5: warning: no execution reaches this code"},
    {"val r = Ref(0) # atomic (r := 1) (r := 2)", "1:35: warning: no execution reaches this code"},
    {"val r = Ref(0) # atomic (r := 1) (r := 2) | atomic (r := 3)", NULL},
    {"val r = Ref(0) # r := 1 | (if r? = 0 then 1 else 2)", NULL},
    {"if 1 = 1 then 2 else Error(\"no \" + 1)", NULL},
    {"def f(0) = 0 def f(n) = f(n - 1) # f(2)", NULL},
    {"map(lambda(v) = v, [1])", NULL},
    {"def class c() = def m() = 1 stop # c().m()", NULL},
    {"def c(n) = if n <: 0 then 1 + 1 else Random(1) >> c(n + 1) # c(0)", NULL},
};

TEST_TABLE(code_that_is_not_reached_is_named, gaps) {
    static const char *const ways[] = {"", "-p error-free --engine rules",
                                       "-p error-free --engine machine"};
    write_file("p.ora", gaps[row].program);
    for (size_t i = 0; i < COUNT(ways); i++) {
        Ran ran = shell("ora check p.ora --max-states 300 --max-events 60 %s", ways[i]);
        if (gaps[row].warning)
            assert_contains(ran.err, gaps[row].warning);
        else
            assert_lacks(ran.err, "reaches");
    }
}

TEST(a_function_that_a_property_calls_is_not_missed) {
    Ran ran =
        shell("ora check -e 'val r = Ref(0) def ok() = r? <: 2 # r := 1' -p 'invariant ok()'");
    ck_assert_str_eq(ran.err, "");
    assert_contains(ran.out, "; 2 states searched\n");
}

static const struct {
    const char *program, *told;
} growing[] = {
    {"val r = Ref(0) def f() = r := r? + 1 >> f() # f()",
     ":1:9: the value in the resource 'r' was growing, to "},
    {"val c = Channel() def p() = c.put(1) >> p() # p()", ":1:9: the channel 'c' was growing"},
    {"val s = Semaphore(0) def p() = s.release() >> p() # p()",
     ":1:9: the semaphore 's' was growing"},
    {"def c(n) = Random(1) >> c(n + 1) # c(0)", ": a value that a thread has here was growing"},
    {"val c = Cell() def f() = c? | Random(1) >> f() # f()", ":1:26: the threads were growing"},
    {"val c = Channel() def f() = Let(c.get() | 1) >> f() # f()",
     ":1:33: the calls left behind were growing"},
    {"def f(l) = Random(1) >> f(Ref(0) : l) # f([])", ":1:27: the resources were growing"},
    {"val r = Ref(0) # upto(4) >i> r := i >> r? >> r := i", "--max-states raises the limit"},
};

TEST_TABLE(a_search_that_is_cut_short_says_what_grew, growing) {
    static const char *const ways[] = {"check -p error-free --max-states 20",
                                       "explore --engine machine --max-states 270"};
    write_file("p.ora", growing[row].program);
    for (size_t i = 0; i < COUNT(ways) - (row + 1 == COUNT(growing)); i++) {
        Ran ran = shell("ora %s p.ora", ways[i]);
        ck_assert_int_eq(ran.status, 3);
        assert_contains(ran.out, growing[row].told);
        assert_lacks(ran.out, "late-call");
    }
}

static const CommandRow advice[] = {
    {"ora check --engine rules -p error-free --max-states 3 -e 'Random(9) >> Random(9) >v> "
     "Random(9) >> v'",
     3, "--engine machine is faster", ""},
    {"ora check --json -p error-free --max-states 9 -e 'def c(n) = Random(1) >> c(n + 1) # c(0)'",
     3, "\"growth\": [", ""},
    {"ora check -p error-free --max-states 9 -e 'val c = Channel() def f() = atomic (Let(c.get() | "
     "1)) >> f() # f()'",
     3, "--repair late-call", ""},
};

TEST_COMMANDS(it_names_the_options_that_would_help, advice)
