/* Slips that must not pass in silence, and names that must not reach the user. */
#include "tests/harness.h"

static const struct {
    const char *program, *warning; /* NULL for none */
} imports[] = {
    {"import site S = \"orc.lib.state.Typo\"\nS()",
     "1:1: warning: the library has no orc.lib.state.Typo, so S is an external site; if that"},
    {"import site S = \"orc.lib.state.Semaphor\"\nS(1)", "did you mean 'Semaphore'?"},
    {"import site S = \"orc.lib.state.Semaphore\"\nS(1)", NULL},
    {"import site S = \"orc.lib.util.Prompt\"\nS(1)", NULL},
    {"import site S = \"orc.lib.net.Search\"\n--! S answers 1\nS()", NULL},
    {"import site S = \"shop.Stock\"\n--! Some remark\nS()", NULL},
    {"import site S = \"shop.Stock\"\n--! S answer 1\nS()", "should start with '--! S answers'"},
    {"import site S = \"shop.Stock\"\n--! S: answers 1\nS()", "should start with '--! S answers'"},
    {"import site S = \"shop.Stock\"\n--! T answers 1\nS()", "names no external site"},
};

TEST_TABLE(a_misspelt_import_or_answers_line_gets_a_warning, imports) {
    write_file("a.orc", imports[row].program);
    Ran ran = shell("ora explore a.orc");
    ck_assert_int_eq(ran.status, 0);
    if (imports[row].warning)
        assert_contains(ran.err, imports[row].warning);
    else
        ck_assert_str_eq(ran.err, "");
}

static const struct {
    const char *program, *message;
} in_library[] = {
    {"sort([1, true])", "cannot order a boolean and an integer"},
    {"MakeSite(3)()", "3 cannot be called"},
    {"characters(null)", "expected a string, not null"},
    {"\"a\".split(3)", "split takes a string, not 3"},
    {"atomic (BoundedChannel(1).put(1)) (0)", "BoundedChannel.put cannot be called inside atomic"},
    {"BoundedChannel(0) >c> c.put(1)", "c.put waits for a get"},
    {"Channel() >c> c.put(1) >> c.close()", "c.close waits for a get"},
    {"MakeSite(lambda() = Cell()?)()", "a call of a class or of MakeSite waits for"},
};

TEST_TABLE(errors_and_deadlocks_show_no_private_name, in_library) {
    write_file("a.ora", in_library[row].program);
    const char *check = "ora check a.ora -p error-free -p deadlock-free",
               *run = shell("ora run a.ora").err;
    assert_contains(run, in_library[row].message);
    assert_contains(shell("%s --json | grep '\"named\"'", check).out, in_library[row].message);
    assert_lacks(run, "'");
    assert_lacks(shell("%s", check).out, "'");
}

static const char *const writers[] = {"explore -e 1", "explore --json -e 1",      "check -e 1",
                                      "graph -e 1",   "graph --view states -e 1", "report -e 1",
                                      "step -e 1",    "run -e 'metronome(1)'",    "--help"};

/* The pipe's one reader is closed before the command starts. */
TEST_TABLE(a_closed_pipe_gives_status_4_and_no_message, writers) {
    Ran ran = shell("mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; ora %s >&4", writers[row]);
    ck_assert_int_eq(ran.status, 4);
    ck_assert_str_eq(ran.err, "");
}

TEST(any_other_failed_write_is_reported) {
    assert_ran("ora explore -e 1 > /dev/full", 4, "", "cannot write to standard output: No space");
}
