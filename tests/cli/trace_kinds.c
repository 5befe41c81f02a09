/* A trace is known by its content. */
#include "tests/harness.h"

static const char *const forms[] = {
    "cat t",
    "printf '\\357\\273\\277'; cat t",
    "iconv -f UTF-8 -t UTF-16 t",
    "iconv -f UTF-8 -t UTF-16BE t",
    "yes '' | head -n 5000; sed 's/$/\\r/' t",
};

TEST_TABLE(every_command_knows_one_in_any_form, forms) {
    shell("ora run -e '6 * 7' --trace t; { %s; } > t.ora; mkfifo pipe", forms[row]);
    assert_ran("ora graph t.ora", 0, "digraph", "");
    assert_ran("cat t.ora | ora graph /dev/stdin", 0, "digraph", "");
    assert_ran("cat t.ora > pipe & ora step pipe", 0, "ended\n  42", "");
    assert_ran("ora step /dev/stdin < t.ora", 0, "ended\n  42", "");
    assert_ran("cat t.ora | ora replay -", 0, "the outcome is 42", "");
    static const char *const others[] = {"explore", "check", "run", "report", "laws"};
    for (size_t i = 0; i < COUNT(others); i++)
        assert_ran(format("ora %s t.ora", others[i]), 2, "", "t.ora is a trace, not a program");
}

static const CommandRow programs[] = {
    {"echo 5 > x.json; echo finish | ora step x.json", 0, "ended\n  5", ""},
    {"echo '{- \"a\": -} {. a = \"ora-trace\" .}' > x.json; ora graph x.json", 0, "digraph", ""},
    {"mkfifo pipe; echo 5 > pipe & ora graph pipe", 0, "digraph", ""},
    {"echo '{ \"a\" | 1 }' | ora graph -", 2, "", "<stdin>:1:"},
    {"echo '{\"format\": 1}' | ora graph -", 2, "", "it is not a trace"},
};

TEST_COMMANDS(nothing_else_is_taken_for_one, programs)
