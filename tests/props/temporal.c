/* Formulas and fairness. */
#include "tests/harness.h"
#include "tests/props/verdicts.h"

#include "support/random.h"

#define XY "val x = Ref(0) val y = Ref(0) # "
#define FLIP "def flip(r) = r := 1 >> r := 0 >> flip(r) # "
#define LOCK "val s = Semaphore(1) # def p(i) = s.acquire() >> (i | s.release() >> p(i)) # "
#define THRICE(property) property "\nfair " property "\nstrongly-fair " property

static const struct {
    const char *program, *properties, *verdicts;
} cases[] = {
    {XY "x := 1",
     "ltl {x? = 0}\nltl <> [] {x? = 1}\nltl [] {x? = 0}\nltl {x? = 0} U {x? = 1}\nltl [] <> {x? = "
     "0}",
     "hhVhV"},
    {XY "x := 1 | y := 1", "ltl {y? = 0} U {x? = 1}\nltl {x? = 0} U {y? = 1}", "VV"},
    {XY "atomic (x := 1) | atomic (y := 1)", "ltl {y? = 0} U {x? = 1}\nltl {x? = 0} U {y? = 1}",
     "VV"},
    {XY FLIP "flip(x) | y := 1", THRICE("ltl <> {y? = 1}"), "Vhh"},
    {XY FLIP "flip(x) | flip(y)", THRICE("ltl [] <> {x? = 1 && y? = 1}"), "VVV"},
    {LOCK "p(0) | p(1)", THRICE("ltl [] <> published 0"), "VVh"},
    /* Equal threads are one state, but each has its own turn. */
    {XY "def spin() = x? >v> (if v = 0 then spin() else stop) # spin() | spin() | x := 1",
     THRICE("terminates"), "Vhh"},
    {XY "def spin() = x? >> spin() # spin() | spin()", THRICE("terminates"), "VVV"},
    {XY "def p() = x? >v> (if v = 0 then p() else y := 1) def q() = Random(1) >> (p() | x := 1) # "
        "q() | p()",
     "fair terminates", "h"},
    /* Both steps lead back to one state. */
    {XY "def spin(r) = r? >> spin(r) # spin(x) | spin(y)", THRICE("terminates"), "VVV"},
    {"def spin() = spin() # spin() | spin()", THRICE("terminates"), "VVV"},
    /* The loop comes after more steps than a short execution has. */
    {"def spin() = spin() def slow(i) = Ift(i <: 200) >> slow(i + 1) # spin() | (slow(0) ; spin())",
     "fair terminates", "V"},
    {"def spin() = spin() def toss() = Random(2) >> toss() # toss() | spin()", "fair terminates",
     "V"},
    {"def toss() = if Random(2) = 0 then toss() else 1 # toss()", THRICE("terminates"), "VVV"},
    /* A loop with a way out is still a cycle, in which the other thread must get to move. */
    {XY "def p() = if Random(2) = 0 then p() else y := 1 # p() | x := 1",
     THRICE("ltl [] ({x? = 1} -> <> {y? = 1})"), "VVV"},
    {"def p() = if Random(2) = 0 then p() else stop # p() | Println(1)", THRICE("terminates"),
     "VVV"},
    /* The pruning has no mark, and must end before the loop for that to be fair. */
    {XY "atomic (Abort()) << x := 1 | 1", "fair ltl <> [] !{x? = 0}", "V"},
    /* A transaction's end is one step, however it ends. */
    {XY FLIP "flip(x) | atomic (x := 2) >> y := 1", THRICE("ltl <> {y? = 1}"), "VVV"},
    {XY FLIP "flip(x) | atomic (y := 1)", THRICE("ltl <> {y? = 1}"), "Vhh"},
    {XY FLIP "Let(flip(x) | y := 1)", THRICE("terminates"), "Vhh"},
    /* Only between the release and the acquire is the other's call enabled. */
    {"val s = Semaphore(0) # def p() = s.release() >> s.acquire() >> p() # p() | s.acquire()",
     THRICE("terminates"), "VVh"},
    {"1 | 2",
     "ltl !published 2 U published 1\nltl <> published 1 && <> published 2\nltl [] <> published "
     "_\nltl published 1",
     "VhVV"},
    {XY "x := 1 >> (1 | x := 2)", "ltl [] (published 1 -> {x? = 1})", "h"},
    {XY "x := 1 >> 1 | y := 1",
     "ltl [] (published 1 -> {y? = 1})\nltl [] (published 1 -> {y? = 0})", "VV"},
    {XY "((x := 1, y := 1) >> stop ; 1) | Random(2) >> 2", "ltl !published 2 U published 1", "V"},
    {"val r = Ref(0) >new> new := 1 >> new # r := 2", "ltl {r? = 1}\nltl [] {r? = 1}", "hV"},
    {"val r = Ref(0) >new> new := 1 >> new def spin() = spin() # spin() | r := 2",
     "fair ltl <> [] {r? = 1}", "V"},
    {XY "x? >> 1 | y? >> 2 | atomic (stop) (stop)",
     "ltl !published 2 U published 1\nltl !published 1 U published 2", "VV"},
    {XY "val z = Ref(0) # ((x := 1 | z? | z?) >> stop ; 1) | y := 1",
     "ltl !<> ({x? = 1 && y? = 0} && <> ({y? = 1} && <> published 1))", "V"},
    {"val c = Cell() val r = Ref(0) >new> c := new >> new # (c?) := 1", "ltl {r? = 0}", "V"},
    {XY "val s = Semaphore(1) def p() = (s.release() | s.acquire() | x?) >> stop ; p() # p() | "
        "s.acquire() >> y := 1",
     "fair ltl <> {y? = 1}", "V"},
    {XY "def toss() = Random(2) >> x? >> toss() # toss() | toss()", "fair terminates", "V"},
    {XY "def spin() = x? >v> (if v = 0 then spin() else stop) def set() = x := 1 # spin() | set() "
        "| set()",
     "fair terminates", "h"},
    {"def slow(n) = if n = 0 then 0 else Random(1) >> slow(n - 1) "
     "val s = Semaphore(0) def p() = (if Random(2) = 0 then s.release() >> s.acquire() else "
     "slow(8)) >> "
     "p() # p() | s.acquire()",
     "strongly-fair terminates", "V"},
    {XY FLIP "flip(x)", "ltl !({y? = 0} U {y? = 1})", "h"},
    {XY "1 | x?", "ltl [] <> {x? = 1}", "V"},
    {XY "x := 1",
     "ltl [] ({y? = 1} -> false)\nltl [] ({x? = 1} -> true)\nltl true -> false -> false", "?h?"},
};

TEST_TABLE(formulas_have_their_verdicts, cases) {
    ck_assert_str_eq(agreed_verdicts(cases[row].program, cases[row].properties),
                     cases[row].verdicts);
}

TEST(a_violation_is_found_in_an_infinite_space) {
    ck_assert_str_eq(
        verdicts_of(XY FLIP "def count(n) = y := n >> count(n + 1) # flip(x) | count(0)",
                    "ltl [] {y? <: 9}\nltl <> {y? = 9}\nltl [] {y? >= 0}", (SearchOptions){0}, 400),
        "VVi");
}

/* ---- The automaton, against the definition on one lasso ---- */

enum { MOST_LETTERS = 6 };

typedef struct {
    unsigned letters[MOST_LETTERS];
    size_t count, loop;
} Lasso;

/* A bit for each position. */
static unsigned until(const Lasso *word, unsigned left, unsigned right) {
    unsigned holds = right;
    for (size_t round = 0; round < word->count; round++)
        for (size_t i = 0; i < word->count; i++)
            holds |= (left >> i & holds >> (i + 1 < word->count ? i + 1 : word->loop) & 1) << i;
    return holds;
}

static unsigned add_formula(Text *out, const Lasso *word, Random *random, size_t depth) {
    static const char *const signs[] = {"!", "[] ", "<> ", " U ", " && ", " || ", " -> ", " <-> "};
    size_t sign = random_below(random, COUNT(signs));
    unsigned left = 0;
    if (depth == 0) {
        text_format(out, "{(x? / %d) %% 2 = 1}", 1 << sign % 2);
        for (size_t i = 0; i < word->count; i++)
            left |= (word->letters[i] >> sign % 2 & 1) << i;
        return left;
    }
    text_add(out, "(");
    left = sign >= 3 ? add_formula(out, word, random, random_below(random, depth)) : 0;
    text_add(out, signs[sign]);
    unsigned right = add_formula(out, word, random, depth - 1);
    text_add(out, ")");
    unsigned results[] = {~right,
                          ~until(word, ~0U, ~right),
                          until(word, ~0U, right),
                          until(word, left, right),
                          left & right,
                          left | right,
                          ~left | right,
                          ~(left ^ right)};
    return results[sign];
}

TEST_TIMES(the_automaton_agrees_with_the_definition, 4) {
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    for (size_t made = 0; made < setting("PROGRAMS", 60) / 4; made++) {
        Lasso word = {.count = 2 + random_below(&random, MOST_LETTERS - 1)};
        word.loop = 1 + random_below(&random, word.count - 1);
        Text program = {0}, formulas = {0}, wanted = {0};
        for (size_t i = 0; i < word.count; i++) {
            word.letters[i] = (unsigned)random_below(&random, 4);
            if (i == 0)
                text_format(&program, "val x = Ref(%u) ", word.letters[i]);
            else
                text_format(&program, "def p%zu() = x := %u >> p%zu() ", i, word.letters[i],
                            i + 1 < word.count ? i + 1 : word.loop);
        }
        text_add(&program, "# p1()");
        for (size_t i = 0; i < 8; i++) {
            text_add(&formulas, "ltl ");
            text_add(&wanted, add_formula(&formulas, &word, &random, 1 + i / 2) & 1 ? "h" : "V");
            text_add(&formulas, "\n");
        }
        const char *text = keep(&program), *asked = keep(&formulas), *expected = keep(&wanted),
                   *verdicts = verdicts_of(text, asked, (SearchOptions){0}, 0);
        for (size_t i = 0; expected[i] != '\0'; i++)
            ck_assert_msg((verdicts[i] == '?' ? 'h' : verdicts[i]) == expected[i],
                          "%s\n%s%s, not %s", text, asked, verdicts, expected);
    }
}

#define CHECK "ora check -e '" XY FLIP "flip(x) | y := 1' "
#define STARVES "ora check -e '" LOCK "p(0) | p(1)' -p 'fair ltl [] <> published 0' "

static const CommandRow commands[] = {
    {CHECK "-p 'ltl <> {y? = 1}'", 1, "The loop is not fair.", ""},
    {STARVES, 1, "s.acquire() waits for ever, and is enabled only now and then.", ""},
    {STARVES "--trace t > log; ora replay t", 0, "The loop is fair", ""},
    {STARVES "--trace t > log; sed -i 's/\"fair/\"strongly-fair/' t; ora replay t", 2, "",
     "is not violated"},
    {STARVES "--json", 1, "\"loop\": ", ""},
    {"ora graph -e '" LOCK "p(0) | p(1)' -p 'fair terminates'", 1, "digraph", ""},
    {CHECK "-p 'ltl [] ({y? = 2} -> false)'", 0, "its premise {y? = 2} never happens",
     "holds vacuously"},
    {CHECK "-p 'ltl [] ({x? = 0} &&)'", 2, "", "<property>:1:20: error: "},
    {CHECK "-p 'ltl X {x? = 0}'", 2, "", "<property>:1:5: error: "},
    {CHECK "-p 'ltl {x? = }'", 2, "", "<property>:1:"},
    {CHECK "-p 'fair deadlock-free'", 2, "", "fairness goes only before"},
    {CHECK "-p \"ltl $(printf '[] %.0s' $(seq 17)) true\"", 2, "", "16"},
};

TEST_COMMANDS(formulas_are_read_and_explained, commands)
