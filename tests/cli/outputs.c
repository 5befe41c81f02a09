/* Where the commands may write, and what the names of the streams mean. */
#include "tests/harness.h"

/* A program with an include, its trace, and other names for them. */
static void lay_out(void) {
    Ran ran = shell("mkdir w; cd w; mkdir d out; echo 'val x = 1' > part; echo 2 > b.ora; "
                    "echo 'include \"part\" x' > a.ora; echo 3 > plain; echo 4 > note; "
                    "echo 5 > UP.ORC; echo 6 > lib.inc; echo 'law l: f == f' > my.laws; "
                    "ln plain hard; ln -s plain soft; ln -s b.ora to-b; ln -s ../note d/n.ora; "
                    "ln -s new dangling; ln -s ../plain out/1.dot; cp my.laws out/001-l.smt2; "
                    "ora run a.ora --trace t.json; cp -a . ../before");
    ck_assert_int_eq(ran.status, 0);
}

static const struct {
    const char *command, *message;
} refusals[] = {
    {"ora check --junit *.ora", "--junit would write over a.ora, which is a program"},
    {"ora check --junit b.ora", "a program"},
    {"ora check plain --junit ./d/../plain", "an input"},
    {"ora check plain --junit hard", "an input"},
    {"ora check soft --trace plain", "an input"},
    {"ora check - --junit plain < plain", "an input"},
    {"ora check plain --junit - >> plain", "an input"},
    {"ora check d --junit note", "an input"},
    {"ora check b.ora a.ora -p 'never 2' --trace new --junit part", "an input"},
    {"ora check b.ora a.ora -p 'never 2' --trace part --junit new", "an input"},
    {"ora explore a.ora --trace part", "an input"},
    {"ora explore -e 1 --trace to-b", "a program"},
    {"ora run -e 1 --trace UP.ORC", "a program"},
    {"ora hunt --trace lib.inc", "a program"},
    {"ora report -e 1 -o my.laws", "a program"},
    {"ora report plain -o soft", "an input"},
    {"ora graph t.json -o t.json", "an input"},
    {"ora graph /dev/stdin -o t.json < t.json", "an input"},
    {"ora graph plain -o out/", "out/1.dot, which is an input"},
    {"ora laws --smt2 my.laws", "a program"},
    {"ora laws out/001-l.smt2 --smt2 out", "an input"},
    {"echo save b.ora | ora step -e 1", "would write over b.ora, which is a program"},
    {"echo graph events part | ora step a.ora", "an input"},
    {"echo save t.json | ora step t.json", "an input"},
    {"printf 'load t.json\\nsave t.json' | ora step -e 1", "an input"},
    {"echo save - | ora step -e 1 --json", "holds the JSON"},
    {"ora check -e 1 --junit new --trace ./d/../new", "would both write to"},
    {"ora check -e 1 --junit new --trace dangling", "would both write to"},
    {"ora check -e 1 --junit hard --trace soft", "would both write to"},
    {"ora check -e 1 --junit - --trace /dev/stdout | cat; exit 2", "both write to standard output"},
    {"ora check -e 1 --junit - --json", "--junit and --json would both"},
};

TEST_TABLE(an_output_that_would_destroy_something_is_refused, refusals) {
    lay_out();
    assert_ran(format("cd w; %s", refusals[row].command), 2, "", refusals[row].message);
    assert_ran("diff -r --no-dereference before w", 0, "", "");
}

static const CommandRow allowed[] = {
    {"echo old > r; ora check -e 1 --junit r > log; head -c 5 r", 0, "<?xml", ""},
    {"ora check -e 1 -p 'never 1' --junit /dev/null --trace /dev/null", 1, "violated", ""},
    {"ora explore -e 1 --trace /dev/null --json > /dev/null", 0, "", ""},
    {"ora run -e 1 --trace 1.json; ora graph 1.json -o ./ && cat 1.dot", 0, "digraph", ""},
    {"ora explore -e 7 --trace - | ora replay -", 0, "the outcome is 7", "1 outcome, complete"},
    {"ora run -e 'Println(7)' --trace - | ora replay -", 0, "confirmed", "7\nsignal\n"},
    {"ora check -e 7 -p 'never 7' --trace - | ora replay -", 0, "confirmed", "1 violated"},
    {"ora check -e 1 --junit - | sed -n '1p;$p'", 0, "?>\n</testsuites>\n", "2 hold"},
    {"ora check -e 1 --junit /dev/stderr --json", 0, "\"summary\"", "</testsuites>"},
    {"ora check -e 1 --junit - > /dev/full", 4, "", "cannot write to standard output"},
    {"ora graph -e 1 -o /dev/stdout --json", 0, "\"text\": \"digraph", ""},
    {"ora report -e 1 -o /dev/stdout --json", 0, "\"text\": \"<!DOCTYPE", ""},
    {"ora graph -e 1 --format png -o - | head -c 4", 0, "\x89PNG", ""},
    {"echo save - | ora step -e 1; test ! -e ./-", 0, "\"kind\": \"ora-trace\"", ""},
    {"mkdir t; TMPDIR=t ora laws -e 'f | g == g | f' --smt2 - && rmdir t && test ! -e ./-", 0,
     "(check-sat)\n(reset)\n", "1 proved"},
};

TEST_COMMANDS(other_outputs_are_written, allowed)

static const char *const logs[] = {
    "- >>",         "/dev/stdout >>",     "/dev/fd/1 >>",    "link >>",
    "log >>",       "/proc/self/fd/1 >>", "/dev/stderr 2>>", "/dev/fd/2 2>>",
    "/dev/fd/5 5>>"};

TEST_TABLE(a_stream_is_written_where_it_stands, logs) {
    assert_ran(format("echo first > log; ln -s /dev/stdout link; ora check -e 1 --junit %s log; "
                      "head -n 2 log",
                      logs[row]),
               0, "first\n<?xml", "");
}
