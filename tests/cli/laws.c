#include "tests/harness.h"

#include <jansson.h>

static const char *field(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

TEST(the_built_in_laws_are_as_expected) {
    Ran ran = shell("ora laws --json");
    ck_assert_int_eq(ran.status, 0);
    json_t *json = json_loads(ran.out, 0, NULL), *law;
    ck_assert(json_is_true(json_object_get(json, "complete")));
    Text unproved = {0};
    size_t i;
    json_array_foreach(json_object_get(json, "laws"), i, law) {
        if (strcmp(field(law, "verdict"), "proved") == 0)
            continue;
        ck_assert_str_eq(field(law, "verdict"), "refuted");
        ck_assert_str_ne(field(json_object_get(law, "counterexample"), "behaviour"), "");
        text_format(&unproved, "%s ", field(law, "name"));
    }
    ck_assert_uint_eq(i, 75);
    ck_assert_str_eq(keep(&unproved),
                     "semaphore-stable-conflict semaphore-prose-agrees prune-over-otherwise "
                     "par-idempotent seq-right-zero seq-left-over-par ");
    json_decref(json);
}

TEST(the_table_lists_each_resource_apart_and_the_docs_name_every_law) {
    Ran ran = shell("ora laws --smt2 queries");
    assert_contains(ran.out, "Guard\n  proved   guard-reachable ");
    assert_contains(ran.out, "\n\nSemaphore\n");
    assert_contains(ran.out,
                    "merge(branch, parent, child) = fail; the prose gives SEMAPHORE(2, 1)");
    assert_contains(ran.out, "\n\nIdentities\n");
    assert_contains(ran.out, "\n69 proved, 6 refuted; all as expected\n");
    assert_contains(read_file("queries/001-guard-reachable.smt2"), "(set-info :status unsat)");
    assert_contains(shell("cat queries/*-lemma-par-commutes.smt2").out, "(check-sat)\n");
    write_file("table", ran.out);
    ck_assert_str_eq(
        shell("sed -n '/^Identities/,$p' table | awk '/==/ { print $2 }' | while read -r "
              "name; do grep -q \"| .$name. |\" \"$ROOT/docs/laws.md\" || echo $name; done")
            .out,
        "");
}

static const struct {
    const char *arguments;
    int status;
    const char *says;
} runs[] = {
    {"-e 'f | g == g | f'", 0, "proved   law-1  f | g == g | f\n1 proved; all as expected\n"},
    {"-e 'f | f == f'", 1,
     "refuted  law-1  f | f == f\n         with f = 1\n"
     "         only the left side can do !1, then !1\n1 refuted; 1 against expectation\n"},
    {"-e 'not law twice: f | f == f'", 0, "twice  f | f == f  (as expected)"},
    {"-e 'not f | f == f'", 0, "law-1  f | f == f  (as expected)"},
    {"-e 'not law same: f == f' -e '1 == 1'", 1, "(expected to be refuted)\nproved   law-2"},
    {"-e 'Vtime() >> 1 == Vtime() >> 2'", 3, "no counterexample in 1 instance"},
    {"-e 'bounded law a: Vtime() >> 1 == Vtime() >> 2'", 0, "1 bounded; all as expected"},
    {"-e 'bounded law a: atomic 1 == 1'", 1, "refuted"},
    {"-e 'not law a: Vtime() >> 1 == Vtime() >> 2'", 3, "bounded"},
    {"-e 'f ++ g == g ++ f'", 0, "1 proved"},
    {"-e 'f & g == g & f'", 1, "this rests only on a built-in pure site being visible"},
    {"--json -e 'if true then f else g == f'", 1, "\"only_by_pure_sites\": true"},
    {"--json -e 'f >> stop == stop' --seed 5", 1, "\"F_k1()\""},
    {"--json -e 'f == f where x notin f'", 2, "\"column\": 14"},
    {"--json missing.laws", 2, "cannot read missing.laws"},
    {"--json -e 'f == f' --smt2 /dev/null", 4, "cannot make the folder"},
    {"--json -e 'f == f' --smt2 ''", 4, "cannot make the folder"},
    {"-e 'f == f' --smt2 a/b && ls a/b", 0, "001-"},
    {"--timeout 0.001", 3, "; incomplete: "},
    {"--timeout 0.001 --json", 3, "\"stopped\": \"timeout\""},
};

TEST_TABLE(verdicts_and_statuses, runs) {
    Ran ran = shell("ora laws %s", runs[row].arguments);
    assert_contains(ran.out, runs[row].says);
    ck_assert_int_eq(ran.status, runs[row].status);
}

TEST(a_file_may_come_from_standard_input) {
    write_file("mine.laws", "-- mine\nlaw a: f ≫ stop ≫ g\n  == f ≫ stop\nnot law b: f == g\n");
    Ran ran = shell("ora laws - < mine.laws");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.out, "proved   a  f ≫ stop ≫ g == f ≫ stop\nrefuted  b");
}

TEST(a_query_that_cannot_be_written_is_a_failure) {
    Ran ran = shell("mkdir -p q/001-lemma-par-commutes.smt2 && ora laws -e 'f == f' --smt2 q");
    ck_assert_int_eq(ran.status, 4);
    assert_contains(ran.err, "cannot write q/001-lemma-par-commutes.smt2");
    assert_contains(ran.out, "unknown");
}

TEST(a_refutation_that_does_not_need_pure_sites_says_nothing_of_them) {
    Ran ran =
        shell("ora laws -e '(f, g) == (g, f)' -e 'if true then f else g == g' -e 'M() == N()'");
    assert_contains(ran.out, "3 refuted");
    assert_lacks(ran.out, "pure site");
}

/* Equality ignores versions. */
TEST(equals_can_differ_beside_a_transaction) {
    const char *frame =
        "ora check -e 'Ref(0) >x> Ref(0) >y> (atomic (x?, y?) | (%s ; y := 1) >> stop)' "
        "-p 'never (0, 1)' --rules %s";
    assert_ran(format(frame, "(stop << x := 1)", "printed"), 1, "violated", "");
    assert_ran(format(frame, "(stop | x := 1 >> stop)", "printed"), 0, "holds", "");
    assert_ran(format(frame, "(stop << x := 1)", "repaired"), 0, "holds", "");
}
