/* Cycles, limits, and what makes states equal. */
#include "tests/harness.h"

static const struct {
    const char *program, *outcomes, *publishable;
} loops[] = {
    {"def f() = 1 | f() # f()", "", "1"},
    {"def f() = f() # f() | 5", "", "5"},
    {"def f() = f() # f() | 1 + 2 >x> Ref(x) >r> r?", "", "3"},
    {"def f() = 1 | f() # def g() = g() # g() | f() | 2 + 2", "", "1 4"},
    {"def f() = f() # x <x< f() | Ref(7)?", "7", "7"},
    {"def f(n) = (n + 1) % 5 >m> (m | f(m)) # f(0)", "", "0 1 2 3 4"},
    {"def f(r) = r? >v> Ref(v) >s> f(s) # Ref(0) >r> f(r)", "", ""},
    {"val c = Channel() # def f() = c.put(1) >> c.get() >> f() # f() | f()", "", ""},
    {"val s = Semaphore(1) # def f() = s.acquire() >> s.release() >> f() # f() | f()", "", ""},
    {"val r = Ref(0) # def f() = r? >v> r := 1 - v >> (v | f()) # f()", "", "0 1"},
    {"val c = Cell() # def f() = Let(1 | c?) >> f() # f()", "", ""},
    {"atomic (Abort())", "", ""},
    {"val r = Ref(0) # def f() = atomic (r := 1 - r?) >> f() # f()", "", ""},
};

TEST_TABLE(cycles_close_and_hide_nothing, loops) {
    Found found = explore(loops[row].program, PRINTED);
    ck_assert(!found.stop && found.endless && !found.infinite);
    ck_assert_str_eq(found.outcomes, loops[row].outcomes);
    ck_assert_str_eq(found.publishable, loops[row].publishable);
}

TEST(a_loop_that_publishes_and_can_be_left_has_infinitely_many_outcomes) {
    Found found = explore("def f() = if (true | false) then 1 | f() else 2 # f()", PRINTED);
    ck_assert(!found.stop && found.endless && found.infinite);
    assert_contains(found.outcomes, "1 | 1 | 2 / 1 | 2 / 2");
}

TEST(a_long_computation_is_not_endless) {
    Found found = explore("def f(0) = 9 # def f(n) = f(n - 1) # f(3000) | f(2000)", PRINTED);
    ck_assert(!found.stop && !found.endless);
    ck_assert_str_eq(found.outcomes, "9 | 9");
}

TEST(a_count_that_never_ends_is_incomplete_and_hides_no_race) {
    Found found = explore("def f(n) = n + 1 >m> f(m) # f(0) | Ref(5)?", (Setup){.max_states = 20});
    ck_assert_int_eq(found.stop, STOP_STATES);
    ck_assert_uint_eq(found.states, 20);
    ck_assert_str_eq(found.publishable, "5");
}

TEST(a_limit_that_is_just_enough_leaves_the_search_complete) {
    const char *program = "Ref(0) >r> (r := 1 | r := 2 | r?)";
    size_t states = explore(program, PRINTED).states;
    ck_assert_int_eq(explore(program, (Setup){.max_states = states}).stop, STOP_NONE);
    ck_assert_int_eq(explore(program, (Setup){.max_states = states - 1}).stop, STOP_STATES);
}

TEST(equal_threads_merge) {
    const char *prefix =
        "val r = Ref(0) # def t() = r? >> r? >> stop # t() | t() | t() | t() | t() | t()";
    ck_assert_uint_eq(explore(prefix, PRINTED).states,
                      28); /* the multisets of six from three places */
}

TEST(resources_past_the_first_few_dozen_are_kept_and_dropped_alike) {
    const char *chain =
        "def chain(0) = [] # def chain(n) = Ref(n) >r> chain(n - 1) >rest> Ref((r, rest)) "
        "def total([]) = 0 # def total(link) = link? >(r, rest)> r? >v> v + total(rest) "
        "def spin() = Ref(0)? >> spin() # chain(50) >c> total(c) >n> (n | spin())";
    Found found = explore(chain, PRINTED);
    ck_assert(!found.stop);
    ck_assert_str_eq(found.publishable, "1275");
}

TEST(many_calls_can_be_left_behind_in_any_combination) {
    const char *program =
        "val s = Semaphore(0) # def up() = s.release() >> stop # def take(n) = n | s.acquire() >> "
        "n + 1 >m> take(m) "
        "Let(1 | up() | up() | up() | up() | up() | up() | up() | up()) >> take(0)";
    ck_assert_str_eq(explore(program, PRINTED).publishable, "0 1 2 3 4 5 6 7 8");
    assert_contains(outcomes(program, PRINTED), "0  [blocked] / 0 | 1  [blocked]");
}

/* Rearranging a term is no step, and must not look like a loop. */
TEST(threads_of_very_different_sizes_are_not_endless) {
    const char *deep = "val c = Cell() # def f(0) = c? # def f(n) = f(n - 1) >v> v # f(40) | c? | "
                       "c? | c? | c? | f(30)";
    ck_assert(!explore(deep, PRINTED).endless);
}
