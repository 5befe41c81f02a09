/* ora explore, as a user meets it. */
#include "tests/harness.h"

#include "support/json.h"

#define COUNTS_FOR_EVER "-e 'def f(n) = n + 1 >m> (Ift(m = 3) >> m | f(m)) # f(0)'"

TEST(outcomes_are_listed_under_a_headline) {
    Ran ran = shell("ora explore $ROOT/examples/write-skew.ora");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.out, "3 outcomes, complete (rules: printed, dialect: ora; ");
    assert_contains(ran.out, " states)\n  (0, 0)\n  (0, 1)\n  (1, 0)\n");
    ck_assert_str_eq(ran.err, "");
}

TEST(json_has_the_documented_fields) {
    json_t *answer = json_loads(shell("echo 'Println(\"a\") >> (2 | 1 / 0 | Cell()?)' | ora --json "
                                      "explore - --repair late-call")
                                    .out,
                                0, NULL);
    json_t *wanted = json_loads("[{\"published\": [\"2\"], \"printed\": [\"a\"], \"errors\": "
                                "[\"<stdin>:1:22: division by zero\"], \"status\": \"blocked\"}]",
                                0, NULL);
    ck_assert(json_equal(json_object_get(answer, "outcomes"), wanted));
    ck_assert_int_eq(json_integer_value(json_object_get(answer, "format")), 1);
    ck_assert(json_is_true(json_object_get(answer, "complete")) &&
              json_is_false(json_object_get(answer, "endless")));
    ck_assert_str_eq(json_string_value(json_array_get(json_object_get(answer, "publishable"), 0)),
                     "2");
    ck_assert_str_eq(json_string_value(json_array_get(json_object_get(answer, "repairs"), 0)),
                     "late-call");
    json_decref(answer);
    json_decref(wanted);
}

static const CommandRow runs[] = {
    {"ora --help", 0, "explore", ""},
    {"ora explore --help", 0, "--max-states N", ""},
    {"ora --version", 0, "ora 0.", ""},
    {"ora", 2, "", "no command given"},
    {"ora explor", 2, "", "did you mean 'explore'?"},
    {"ora explore", 2, "", "takes one program"},
    {"ora explore --rulez x -e 1", 2, "", "did you mean '--rules'?"},
    {"ora explore -z -e 1", 2, "", "unknown option '-z'"},
    {"ora explore --core=1 -e 1", 2, "", "takes no argument"},
    {"ora explore -e", 2, "", "needs an argument"},
    {"ora explore --rules fixed -e 1 --json", 2, "\"error\"", "takes printed|repaired"},
    {"ora explore --max-states -1 -e 1", 2, "", "whole number"},
    {"ora explore --timeout 0 -e 1", 2, "", "above 0"},
    {"ora explore missing.ora", 2, "", "cannot read missing.ora"},
    {"ora explore -e '1 +' --json", 2, "\"column\": 4", "<text>:1:4: error:"},
    {"ora explore --core -e 'val x = 1 # x'", 0, "x <x< 1\n", ""},
    {"ora explore --core $ROOT/examples/write-skew.ora | ora explore -", 0, "3 outcomes", ""},
    {"ora explore -e 1 --repair halt-version --repair late-call", 0,
     "rules: printed + late-call + halt-version", ""},
    {"ora explore -e 1 --rules repaired", 0, "rules: repaired", ""},
    {"ora explore -e 'def f() = 1 | f() # f()'", 0,
     "endless: some execution never ends\npublishable: 1\n", ""},
    {"ora explore --max-states 5 " COUNTS_FOR_EVER, 3, "stopped by --max-states", ""},
    {"ora explore --timeout 0.3 " COUNTS_FOR_EVER, 3, "publishable: 3\n", ""},
    {"ora explore --max-memory 150 --json " COUNTS_FOR_EVER, 3, "\"stopped\": \"max-memory\"", ""},
    {"timeout --preserve-status -s INT 0.5 ora explore " COUNTS_FOR_EVER, 3,
     "incomplete: interrupted", ""},
    {"ora explore -e 1 >/dev/full", 4, "", "cannot write to standard output"},
    /* Executions */
    {"ora explore --executions --reduce none -e '1 | 1 | 2'", 0, "\n6 finished executions\n", ""},
    {"ora explore --executions=0 --reduce none -e 'Let(1) | Let(2)'", 0,
     "\n70 finished executions\n", ""},
    {"ora explore --executions=99 --reduce none -e 'Let(1) | 2' | grep -c '^execution'", 0, "5\n",
     ""},
    {"ora explore --executions=1 -e 'Let(7)'", 0, "k1 ▷ Let(7)", ""},
    {"ora explore --executions=9 -e 'Ref(0) >r> (r := 1 | r?)' | grep -c '^execution'", 0, "2\n",
     ""},
    {"ora explore --executions=1 --json -e 'Cell()?'", 0, "\"ENVCALL\"", ""},
    {"ora explore --executions -e 'def f() = f() # f()'", 0, "\n0 finished executions", ""},
    {"ora explore --executions=4 -e 'def f() = if (true | false) then f() else 1 # f()'", 0,
     "infinitely many finished executions", ""},
    {"ora explore --executions=4 --reduce none -e 'def f() = f() # x <x< f() | 1'", 0,
     "execution 4: 1\n", ""},
};

TEST_COMMANDS(commands_answer_as_documented, runs)

TEST(the_same_input_gives_the_same_bytes) {
    const char *command = "ora explore --json --executions=20 $ROOT/examples/nested-increments.ora";
    ck_assert(strcmp(shell("%s", command).out, shell("%s", command).out) == 0);
}

TEST(a_terminal_gets_progress_and_colour) {
    const char *search =
        "script -qec \"ora explore --timeout 1.6 -e 'def f(n) = n + 1 >m> f(m) # f(0)'\" /dev/null";
    const char *shown = shell("TERM=xterm NO_COLOR= %s", search).out;
    assert_contains(shown, " queued, ");
    assert_contains(shown, "\033[33mincomplete");
    assert_lacks(shell("TERM=xterm NO_COLOR=1 script -qec 'ora explore -e 1' /dev/null").out,
                 "\033");
}
