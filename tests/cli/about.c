#include "tests/harness.h"

#include <gmp.h>
#include <jansson.h>

TEST(the_version_names_every_library) {
    Ran ran = shell("ora --version");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.out, format("ora %s\nGMP %s\n", ORA_VERSION, gmp_version));
    assert_contains(ran.out, format("\nJansson %s\n", jansson_version_str()));
    assert_ran("ora --version | grep -cE '^(Graphviz|libedit|PCRE2|utf8proc|xxHash|Z3) "
               "[0-9]+\\.[0-9]+'",
               0, "6\n", "");
}

/* Defines `offers WORD...`, which completes the last word and prints the offers on one line. */
static const char offers[] = "source <(ora --completion)\n"
                             "offers() {\n"
                             "    COMP_WORDS=(ora \"$@\") COMP_CWORD=$#\n"
                             "    _ora\n"
                             "    (IFS=,; echo \"${COMPREPLY[*]}\")\n"
                             "}\n";

static Ran in_bash(const char *script) {
    write_file("script", format("%s%s\n", offers, script));
    return shell("bash script");
}

TEST(the_help_the_manual_and_the_completion_agree) {
    Ran ran = in_bash(
        "ora --manual | sed 's/\\\\f[BIR]//g; s/\\\\-/-/g' > page\n"
        "for command in $(ora --help | sed -n 's/^  \\([a-z]*\\) .*/\\1/p'); do\n"
        "    grep -qx $command page || echo the manual lacks $command >&2\n"
        "    [[ ,$(offers ''), == *,$command,* ]] || echo completion lacks $command >&2\n"
        "    options=$(ora $command -h | sed -nE 's/^  (-., )?(--[a-z0-9-]+).*/\\2/p')\n"
        "    [ \"$(offers $command --)\" = $(echo $options | tr ' ' ,) ] || echo $command >&2\n"
        "    for option in $options; do\n"
        "        grep -qE \"^(-., )?$option($|[ [])\" page || echo no $option >&2\n"
        "        echo $command $option\n"
        "    done\n"
        "done");
    ck_assert_str_eq(ran.err, "");
    assert_contains(ran.out, "hunt --keep-going\n");
}

TEST(the_manual_says_which_commands_take_an_option) {
    const char *page = shell("ora --manual").out;
    assert_contains(page, "JUnit XML.\n.br\nFor \\fBcheck\\fR.\n");
    assert_contains(
        page, "instead of a file.\n.br\nNot for \\fBprove\\fR, \\fBhunt\\fR, \\fBreplay\\fR.\n");
    assert_contains(page, "errors included.\n.TP\n");
    assert_contains(page, "\\fB\\-\\-executions\\fR[=\\fIN\\fR]\n");
    assert_contains(page, "\\(aqora replay\\(aq");
}

static const struct {
    const char *words, *offered;
} completions[] = {
    {"ex", "explore"},
    {"help ex", "explore"},
    {"--ver", "--version"},
    {"--json gr", "graph"},
    {"--timeout 5 gr", "graph"},
    {"--timeout = 5 gr", "graph"},
    {"--executions = 5 gr", "graph"},
    {"--executions ex", "explore"},
    {"check --ju", "--junit"},
    {"explore --ju", ""},
    {"graph --format p", "png,pdf"},
    {"graph --format = p", "png,pdf"},
    {"explore --time =", "clock,any"},
    {"graph --format svg a", "a b.ora"},
    {"graph -o a", "a b.ora"},
    {"explore a", "a b.ora"},
    {"explore -e a", ""},
    {"explore -e --time a", "a b.ora"},
    {"explore --executions = ''", ""},
    {"hunt a", ""},
};

TEST_TABLE(completion_follows_the_line, completions) {
    write_file("a b.ora", "1");
    Ran ran = in_bash(format("offers %s", completions[row].words));
    ck_assert_str_eq(ran.out, format("%s\n", completions[row].offered));
    ck_assert_str_eq(ran.err, "");
}

TEST(a_misspelt_one_is_suggested) { assert_ran("ora --manaul", 2, "", "did you mean '--manual'"); }
