/* Control characters in values, messages and names of files. */
#include "tests/harness.h"

#define CONTROLS "\\u0000\\u001B[31m\\u007F\\u009B\\u202Ez"
#define NAME "\"$(printf 'a\\nforged\\033\\377')\""
#define SHOWN_NAME "a\\nforged\\u001B\\xFF"

static void assert_harmless(const char *text) {
    // NOLINTNEXTLINE(misc-misleading-bidirectional): it is what must not be written
    static const char *const raw[] = {"\033", "\177", "\xC2\x9B", "\xE2\x80\xAE", "\xFF"};
    for (size_t i = 0; i < COUNT(raw); i++)
        assert_lacks(text, raw[i]);
    for (const char *at = text; (at = strstr(at, "forged")); at++)
        ck_assert_msg(at - text >= 2 && at[-2] == '\\', "a forged line in:\n%.2000s", text);
}

static const char *const commands[] = {
    "ora explore %s",
    "ora explore --engine machine %s",
    "ora explore --executions %s",
    "ora explore --core %s",
    "ora check -p error-free -p deadlock-free -p 'outcomes []' %s",
    "ora check -v -p deadlock-free %s",
    "ora run %s",
    "ora run --trace t %s > log 2>&1; ora replay t",
    "printf 'run\\nenv\\nfinish\\nhistory\\nshow\\n' | ora step %s",
};

TEST_TABLE(no_command_passes_them_on, commands) {
    write_file("a", "\"" CONTROLS "\" | Error(\"" CONTROLS "\\nforged\") | Cell()?");
    const char *command = commands[row], *place = strstr(command, "%s");
    Ran ran = shell("mv a " NAME "; { %.*s" NAME "%s; } 2>&1", (int)(place - command), command,
                    place + 2);
    assert_contains(ran.out, CONTROLS);
    assert_harmless(ran.out);
}

static const char *const messages[] = {
    "ora explore " NAME,
    "echo 'x' > " NAME "; ora check " NAME,
    "echo 1 > " NAME "; ora check " NAME,
    "cp $ROOT/examples/late-call.ora " NAME "; ora check -p consistency " NAME,
    "echo 'law' > " NAME "; ora laws " NAME,
    "ora replay " NAME,
    "ora graph -e 1 -o no/" NAME,
    "ora hunt -p " NAME,
};

TEST_TABLE(a_name_stays_on_its_line, messages) {
    Ran ran = shell("{ %s; } 2>&1", messages[row]);
    assert_contains(ran.out, SHOWN_NAME);
    assert_harmless(ran.out);
}

#define PRINT "ora run -e 'Print(\"a\\u001B[2J\\u0000\\rb\\n\") >> stop'"
#define FAILS "-e 'Error(\"a\\u0000b\")' "

static const CommandRow rows[] = {
    {PRINT " | od -An -c | tr -d ' '", 0, "a033[2J\\0\\rb\\n", ""},
    {"cat > s <<'END'\n" PRINT "\nEND\nscript -qec 'sh s' /dev/null", 0, "a\\u001B[2J\\u0000\\rb",
     ""},
    {"printf '\"\\033[31m\"' > a; TERM=xterm NO_COLOR= script -qec 'ora explore a' /dev/null", 0,
     "  \"\\u001B[31m\"", ""},
    {"TERM=xterm NO_COLOR= script -qec 'ora explore -e x' /dev/null", 2, "\033[1;31merror:", ""},
    {"ora check -e '\"" CONTROLS "\"' -p 'always \"" CONTROLS "\"'", 0, ": holds", ""},
    {"ora explore -e '\"\\u0001\\u009B\"' --json", 0, "\"\\\"\\u0001\xC2\x9B\\\"\"", ""},
    {"ora check " FAILS "-p error-free --json", 1, "fails: a\\u0000b", ""},
    {"ora check " FAILS "-p error-free --junit -", 1, "fails: a\\u0000b", ""},
    {"ora report " FAILS, 0, "fails: a\uFFFDb", ""},
    {"ora explore -e 'Ift(\"a\\u0000b\")'", 0, "not \"a\\u0000b\"]", ""},
    {"ora explore -e '\"a\".substring(\"a\\u0000b\")'", 0, "not \"a\\u0000b\"]", ""},
    {"ora explore -e '\"a\\u0000b\"()'", 0, "\"a\\u0000b\" cannot be called", ""},
    {"ora run -e 'Ift(\"a\\u0000b\")' --trace - | sed '/outcome/s/.u0000b..//' | ora replay -", 0,
     "confirmed", ""},
    {"echo > a; ora explore -e 'include \"a\\u0000b\" 1'", 2, "", "cannot hold a NUL"},
    {"ora laws -e '\"a\\u0000b\" == 1'", 1, "!\"a\\u0000b\"", ""},
    {"ora graph " FAILS, 0, "a\u2400b]", ""},
};

TEST_COMMANDS(each_kind_of_output_keeps_its_own_rules, rows)
