/* Numbers, comparison and printing. */
#include "tests/harness.h"

static const struct {
    const char *expression, *value;
} values[] = {
    {"2 ** 100", "1267650600228229401496703205376"},
    {"4611686018427387903 + 1 - 1 = 4611686018427387903", "true"},
    {"-4611686018427387904 / -1", "4611686018427387904"},
    {"3037000500 * -3037000500", "-9223372037000250000"},
    {"(-7 / 2, -7 % 2, 7 % -2)", "(-3, -1, 1)"},
    {"(0 ** 0, 0 ** -1, 1 ** -5, -1 ** 3)", "(1, 0, 1, -1)"},
    {"(1.10 + 2, 1.5 * 1.0, 0.1 + 0.2, 1 - 1.0)", "(3.10, 1.50, 0.3, 0.0)"},
    {"(6.0 / 2, 6 / 2.0, 0 / 1.1, 1 / 8.0, 100 / 0.5)", "(3.0, 3, 0E+1, 0.125, 2.0E+2)"},
    {"(1.0 / 3, 1.0 / 0, -1.0 / 0, 0.0 / 0)", "(0.3333333333333333, Infinity, -Infinity, NaN)"},
    {"(-7.5 % 2, 2.0 ** 3, 2 ** 3.0, 4 ** 0.5, 2.0 ** -1)", "(-1.5, 8.000, 8, 2.0, 0.5)"},
    {"(1e3, 1.0e2, 1e-7, 0.000001, 2.50, -0.0)", "(1E+3, 1.0E+2, 1E-7, 0.000001, 2.50, 0.0)"},
    {"(1e14 ** 0.5, 1.0 / 3000, 1e12 ** 0.5, (4 ** 0.5) % 3)",
     "(1.0E7, 3.333333333333333E-4, 1000000.0, 2.0)"},
    {"(1.0 / 3 + 0.5, 4 ** 0.5 + 1, 1.0 / 0 + 0.5, -(4 ** 0.5))",
     "(0.8333333333333333, 3.0, Infinity, -2.0)"},
    {"(Floor(-2.5), Ceil(-2.5), Floor(1e2), Ceil(2 ** 0.5))", "(-3, -2, 100, 2)"},
    {"(1 = 1.00, (1, [2]) = (1.0, [2.0]), 1 = \"1\", (1, 2.0) = (1, 2, 3))",
     "(true, true, false, false)"},
    {"0.0 / 0 >n> (n = n, [n] /= [n], n :> 1e9)", "(false, true, true)"},
    {"(\"a\" <: \"b\", \"ab\" :> \"a\", false <: true, 2 <= 2.0, 1 >= 2)",
     "(true, true, true, true, false)"},
    {"\"\\u{10000}\" <: \"\\uE000\"", "true"},
    {"\"\\uD83D\" + \"\\uDE00\" = \"\\u{1F600}\"", "true"},
    {"\"a\" + 1 + (2, \"b\")", "\"a1(2, \\\"b\\\")\""},
    {"({. a = 1 .} + {. a = 2 .}, {.  .})", "({. a = 2 .}, {.  .})"},
    {"{. x = 1, y = 2 .} = {. y = 2, x = 1 .}", "true"},
    {"(Let(), Let(1), Let(1, 2), Write(\"a\"))", "(signal, 1, (1, 2), \"\\\"a\\\"\")"},
    {"(+)(1, 2, 3)", "3"},
    {"(Ift, Ref(), Ref().read, lambda() = 1)", "(Ift, <Ref>, Ref.read, <function>)"},
    {"Ref() >r> (r = r, r = Ref())", "(true, false)"},
};

TEST_TABLE(expressions_have_their_values, values) {
    ck_assert_str_eq(outcomes(values[row].expression, PRINTED), values[row].value);
}

static const char *const errors[] = {"1 % 0",
                                     "1.5 % 0",
                                     "2 ** -1",
                                     "2 ** 2147483648",
                                     "[1] + [2]",
                                     "1 - \"a\"",
                                     "-true",
                                     "1 <: \"a\"",
                                     "(1, 2) <: (1, 3)",
                                     "1 && true",
                                     "~0",
                                     "1 : 2",
                                     "Floor(1.0 / 0)",
                                     "Error(1)",
                                     "Record(1, 2)",
                                     "(1, 2)(\"a\")",
                                     "{. a = 1 .}.b",
                                     "Ref(1, 2)"};

TEST_TABLE(wrong_operands_are_errors, errors) {
    assert_contains(outcomes(errors[row], PRINTED), "(nothing)  [error t:1:");
}

static const char *const too_large[] = {
    "9 ** 999999999", "def f(n) = n * n >m> f(m) # f(3)", "def f(s) = s + s >t> f(t) # f(\"a\")",
    "0.1 ** 99999999", "def f(0, t) = t # def f(n, t) = f(n - 1, (t, t)) # f(40, 0)"};

TEST_TABLE(values_past_their_limit_stop_the_search, too_large) {
    ck_assert_int_eq(explore(too_large[row], PRINTED).stop, STOP_VALUE_SIZE);
}
