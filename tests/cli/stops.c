/* What is still written when a limit or an interrupt stops a command. */
#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "tests/harness.h"

#define FILES "echo 1 > a.ora; echo 2 > c.ora; mkfifo slow; "
#define ENDLESS "'def f(n) = n | Ref(n)? >> f(n + 1)  f(0)'"

static const struct {
    const char *command, *reason;
} stalls[] = {
    {"ora check --timeout 1", "stopped by --timeout"},
    {"timeout --preserve-status -s INT 1 ora check", "interrupted"},
    {"timeout --preserve-status -s TERM 1 ora check", "interrupted"},
};

TEST_TABLE(a_stop_while_reading_leaves_the_xml_and_the_trace, stalls) {
    assert_ran(format(FILES "%s a.ora slow c.ora -p 'never 1' --junit r.xml --trace t",
                      stalls[row].command),
               1, "never 1: violated", stalls[row].reason);
    const char *xml = read_file("r.xml");
    assert_contains(xml, "tests=\"3\" failures=\"1\" errors=\"2\"");
    assert_contains(xml,
                    format("\"c.ora\" name=\"reading\">\n      <error message=\"incomplete: %s",
                           stalls[row].reason));
    assert_ran("ora replay t", 0, "confirmed", "");
}

TEST(every_file_has_a_suite_however_many_are_left) {
    assert_ran("mkdir d; echo " ENDLESS " > d/0.ora; seq -f 'sum(range(0, %g))' 3000 | "
               "split -l 1 -a 4 --additional-suffix .ora - d/; "
               "ora check d -p terminates --timeout 0.1 --junit r.xml > log",
               3, "", "");
    assert_contains(read_file("r.xml"), "tests=\"3001\" failures=\"0\" errors=\"3001\"");
}

TEST(the_memory_limit_leaves_the_xml) {
    assert_ran("ora check -e " ENDLESS " -p terminates --max-memory 1 --junit r.xml", 3, "", "");
    assert_contains(read_file("r.xml"), "incomplete: stopped by the memory limit");
}

TEST(a_small_trace_is_written_after_the_stop) {
    assert_ran("ora check -e " ENDLESS " -p 'never 1' -p 'never -1' --timeout 0.7 --trace t", 1,
               "publishes 1\n", "");
    assert_ran("ora replay t", 0, "never 1 is violated", "");
}

/* The execution is found at once, but each of its steps is saved by listing hundreds of others. */
TEST(a_trace_that_would_take_minutes_is_given_up) {
    assert_ran("seq -s ' | ' -f '%g * 2 >> stop' 900 > a.ora; "
               "ora check a.ora -p 'outcomes [1]' --timeout 1.5 --trace t > log; ls",
               0, "a.ora\nlog\n", "no trace was written");
    assert_ran("test -e t", 1, "", "");
}

TEST(an_execution_that_is_cut_off_says_so) {
    Budget budget = {0};
    Program *program = compile(&budget, "1", DIALECT_ORA);
    Execution *execution = execution_new(program, (RuleOptions){0});
    Steps choices = {0};
    execution_choices(execution, &choices);
    VEC_PUSH(&execution->steps, choices.items[0]);
    budget_stop(&budget, STOP_TIMEOUT);
    Text text = {0};
    tell_execution(&text, execution, true, "");
    ck_assert_str_eq(keep(&text), "  the rest is not shown: stopped by --timeout\n");
    json_write_line(&text, json_execution(execution, true));
    assert_contains(keep(&text), "\"stopped\": \"timeout\"");
    VEC_FREE(&choices);
    execution_free(execution);
    program_free(program);
}
