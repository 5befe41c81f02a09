/* The grammar, the translation and its printed form, and what a bad program is told. */
#include "tests/harness.h"

#include "semantics/syntax/printer.h"

static const struct {
    const char *program, *outcomes;
} programs[] = {
    /* Precedence */
    {"1 + 2 * 3 ** 2 ** 2 - 4 - 5", "154"},
    {"true || false && false", "false"},
    {"val x = 3 # -x ** 2", "9"},
    {"1 : 2 : [] = [1, 2]", "true"},
    {"1 | 2 >x> x * 10", "1 | 20"},
    {"x | 5 <x< 1 | 2", "1 | 5 / 2 | 5"},
    {"stop << 1 ; 2 | 3", "2 | 3"},
    {"if true then 1 else 2 | 3", "1"},
    {"Ref(0) >r> r := 1 & r? >> 7", "7"},
    {"1 >> 2 ++ 3 | 4", "2 | 4 / 3 | 4"},
    {"1 ++ 2 ++ 3", "1 / 2 / 3"},
    /* Tokens */
    {"val a = 5 # a--1", "5"},
    {"{- a {- nested -} comment -} 007", "7"},
    {"val x'y' = 1 # val é = 2 # x'y' + e\xCC\x81", "3"},
    {"\"a\\tb\\u0041\\u{42 43}\\0\\\"\"", "\"a\\tbABC0\\\"\""},
    {"(+)(1, 2) | (0-)(4)", "-4 | 3"},
    {"def (+)(a, b) = a * b # 3 + 4", "12"},
    {"def (?)(r) = 9 # 1?", "9"},
    {"Ref(3) >r> (?) >f> f(r)", "3"},
    /* Lines, and the operands of atomic */
    {"val a = 1\n(a, a)", "(1, 1)"},
    {"val a = 5\n- 1\na", "4"},
    {"atomic (Abort()) (2)", "2"},
    {"def body() = Abort() # def retry(n) = n # atomic body() retry(4)", "4"},
    {"Channel() >a> a.put(1) >> atomic a.get ()", "1"},
    {"val a = atomic (1)\n(a, 2)", "(1, 2)"},
    {"atomic (1, 2)", "(1, 2)"},
    /* Flattening and conditionals */
    {"(1 | 2) + 10", "11 / 12"},
    {"(1, stop) ; 3", "3"},
    {"if stop then 1 else 2", "(nothing)"},
    {"def f(x) = 1 # f(Cell()?)", "1  [blocked]"},
    {"1 & 2 & 3", "signal"},
    /* Structures */
    {"(1, \"a\", [true, null])(2)", "[true, null]"},
    {"{. a = 1, b = {. c = 2 .} .}.b.c", "2"},
    {"Tuple(1, Cons(2, Nil()), Record(\"x\", 5))", "(1, [2], {. x = 5 .})"},
    {"[0,1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7,8,9,0,1,2,3,4,5,6,7,8,9,0,1,2,3 + 1] >a:b:_> b", "1"},
    /* Patterns */
    {"((1, 2) | 3 | (4, 5, 6)) >(a, b)> a + b", "3"},
    {"([1, 2] | [3] | []) >[a]> a", "3"},
    {"(1.0 | 2 | -1) >1> 7", "7"},
    {"(1, (2, 3)) >(_, (a, _) as p)> (a, p)", "(2, (2, 3))"},
    {"({. a = 1, b = 2 .} | {. b = 3 .} | 4) >{. a = v .}> v", "1"},
    {"Ref(6) >{. read = get .}> get()", "6"},
    {"x <(x, 2)< (1, 1) | (5, 2)", "5"},
    {"(1 | x) <(x, _)< 3", "1"},
    {"(1 | x) <(x, y)< 3", "(nothing)"},
    {"val (a, b) as p = (1, 2) # (b, a, p)", "(2, 1, (1, 2))"},
    {"val Two = {. unapply = lambda(n) = n | n + 1 .} # 5 >Two(m)> m", "5 | 6"},
    /* Functions */
    {"def len([]) = 0 # def len(_:t) = 1 + len(t) # len([4, 5, 6])", "3"},
    {"def even(0) = true # def odd(0) = false # def even(n) = odd(n - 1) # def odd(n) = even(n - "
     "1) # even(5)",
     "false"},
    {"def f(0) = 1 # f(2) ; 3", "3"},
    {"def f(0, 0) = 1 # def f(_, _) = 2 # f(Cell()?, stop)", "2  [blocked]"},
    {"def f((a, b)) = a - b # def f([a]) = a # def f(_) = 0 # (f((5, 3)), f([7]), f(1))",
     "(2, 7, 0)"},
    {"def f(n) if (n :> 0) = 1 # def f(n) = 2 # (f(1), f(0))", "(1, 2)"},
    {"def f(n) if (true) = stop # def f(n) = 2 # f(1)", "2"},
    {"def f(1) if (true) = stop # def f(n) = 2 # f(1)", "(nothing)"},
    {"def add(a) = lambda(b) = a + b # add(1)(2)", "3"},
    {"val x = Cell()? # def f() = x # def g() = 1 # g()", "1  [blocked]"},
    {"val Tuple = 1 # val Ift = 2 # if true then (Tuple, Ift) else 0", "(1, 2)"},
    /* Types are checked for names, and otherwise ignored */
    {"type N = Integer # def id[T](T) :: T # def id(x :: T) = x # id[N](1) :: Top", "1"},
    /* Printing, and errors */
    {"Print(\"a\") >> Println([\"b\"]) >> stop", "(nothing)  [printed \"a[\\\"b\\\"]\\n\"]"},
    {"Print(1) | Print(2)",
     "signal | signal  [printed \"12\"] / signal | signal  [printed \"21\"]"},
    {"1 / 0 ; 2", "2  [error t:1:1: division by zero]"},
    {"Ift(3)", "(nothing)  [error t:1:1: Ift takes a boolean, not 3]"},
    {"Ift(true, true)", "(nothing)  [error t:1:1: Ift takes 1 argument, not 2]"},
    {"def f(x) = x\nf() ; 2", "2  [error t:2:1: f takes 1 argument, not 0]"},
    {"1(2)", "(nothing)  [error t:1:1: 1 cannot be called: it is an integer]"},
    {"def f(x) = x # f.g", "(nothing)  [error t:1:16: <function> has no field or method named g]"},
    {"(1, 2)(2)", "(nothing)  [error t:1:1: 2 is out of range as the tuple's index]"},
    {"x <x< 1 | Error(\"no\")", "1 / 1  [error t:1:11: no]"},
};

TEST_TABLE(programs_mean_what_they_should, programs) {
    ck_assert_str_eq(outcomes(programs[row].program, PRINTED), programs[row].outcomes);
}

static const char *core_of(const char *text) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Text core = {0};
    print_term(&core, program, program->goal);
    program_free(program);
    return keep(&core);
}

TEST_TABLE(the_translation_parses_again_and_means_the_same, programs) {
    Found again = explore(core_of(programs[row].program), PRINTED);
    ck_assert_str_eq(again.publishable, explore(programs[row].program, PRINTED).publishable);
    if (!strstr(programs[row].outcomes, "[error"))
        ck_assert_str_eq(again.outcomes, programs[row].outcomes);
}

static const struct {
    const char *program, *core;
} translations[] = {
    {"val x = 1 # x", "x <x< 1"},
    {"(4 * 3) - (2 + 1)", "(-)(t1, t) <t1< (*)(4, 3) <t< (+)(2, 1)"},
    {"if 1 = 2 then 3 else 4", "Ift(t) >> 3 | Iff(t) >> 4 <t< (=)(1, 2)"},
    {"[2, 3]", "Cons(2, t) <t< (Cons(3, t1) <t1< Nil())"},
    {"Let() & 2", "Tuple(t, 2) >> signal <t< Let()"},
    {"Ref() >r> r := 1", "Ref() >r> (t(1) <t< r.write)"},
    {"atomic (1)", "def retry() = atomic (1) (retry()) #\nretry()"},
};

TEST_TABLE(the_translation_is_the_dissertations, translations) {
    ck_assert_str_eq(core_of(translations[row].program), translations[row].core);
}

static const struct {
    const char *program, *diagnostic;
} faults[] = {
    {"", "t:1:1: error: expected an expression, but the text ends"},
    {"1 +\n\n", "t:1:4: error: expected an expression"},
    {"val count = 1\n  cuont",
     "t:2:3: error: the name 'cuont' is not bound; did you mean 'count'?\n    cuont\n    ^^^^^\n"},
    {"ref(0)", "did you mean 'Ref'?"},
    {"stop >> zzz", "the name 'zzz' is not bound\n"},
    {"\"é\" + \t@",
     "t:1:8: error: the character @ means nothing in Orc\n  \"é\" + \t@\n        \t^\n"},
    {"\"abc", "t:1:1: error: this string is not closed"},
    {"1 {- {- -}", "t:1:3: error: this comment is never closed"},
    {"\"\\u12\"", "t:1:2: error: \\u takes four"},
    {"1 <: 2 <: 3", "'<:' cannot follow '<:' without parentheses"},
    {"1 < 2", "\"less than\" is <:"},
    {"1 == 2", "equality is written with one '='"},
    {"1 >x> if true then 1 else 2", "needs parentheses"},
    {"~ ~true", "expected an expression, but found '~'"},
    {"()", "expected an expression, but found ')'"},
    {"[1, 2,]", "expected an expression, but found ']'"},
    {"(1 2)", "expected ',' or ')', but found '2'"},
    {"1\nval x = 2", "t:2:1: error: a declaration must come before"},
    {"(1, 2) >(a, a)> a", "t:1:13: error: the variable 'a' is bound twice here"},
    {"def f(a, a) = a # 1", "bound twice"},
    {"def f(a) = 1 # def f(a, b) = 2 # 1", "has 2 parameters, but the first has 1"},
    {"1 :: Intger", "the type 'Intger' is not bound; did you mean 'Integer'?"},
    {"def f[A, A](x) = x # 1", "the type variable 'A' is repeated"},
    {"def f(Integer) :: Integer # 1", "has a signature but no clause"},
    {"1e99999999", "past the limit"},
    {"{. a = 1, a = 2 .}", "warning: the field 'a' is given twice"},
    {"def f(x) = 1 # def f(0) = 2 # 1", "warning: this clause is never tried"},
    {"def f() = 1 | f() # 1", "warning: 'f' calls itself before it waits"},
    {"def f() = g() # def g() = f() # 1", "t:1:1: warning: 'f' calls itself, through 'g', before"},
    {"def f() = g() # def g() = 1 | h() # def h() = 1 + f() # 1",
     "warning: 'h' calls itself, through 'f'"},
    {"def f() = (def g() = f() # g()) # 1", "warning: 'g' calls itself, through 'f'"},
};

TEST_TABLE(bad_programs_are_explained, faults) {
    assert_diagnostic(faults[row].program, DIALECT_ORA, faults[row].diagnostic);
}

static const char *const guarded[] = {
    "def f() = g() # def g() = Rwait(1) >> f() # f()",
    "def f() = g() | h() # def g() = h() # def h() = 1 # f()",
    "def even(n) = if n = 0 then true else odd(n - 1) # def odd(n) = ~even(n) # odd(3)",
    "def f() = (def g() = f() # 1) # f()",
    "def f(g) = g() # def g() = f(Let) # g()",
};

TEST_TABLE(only_a_cycle_of_calls_that_never_waits_gets_a_warning, guarded) {
    Budget budget = {0};
    Program *program = compile(&budget, guarded[row], DIALECT_ORA);
    ck_assert_str_eq(diagnostics_of(&program->sources), "");
    program_free(program);
}
