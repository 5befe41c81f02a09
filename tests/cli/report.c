/* ora report, as a user meets it. tests/browser/report tests the page in a browser. */
#include "tests/harness.h"

#define SKEW "\"$ROOT/examples/write-skew.ora\""
#define LONG "-e \"$(seq -s '|' 600)\""

static const CommandRow runs[] = {
    {"ora report " SKEW " -o r.html && cat r.html", 0, ">Outcome: (1, 0)</text>",
     "wrote r.html: 3 outcomes; 3 hold, 0 violated, 0 incomplete"},
    {"ora report " SKEW " >a; ora report " SKEW " | cmp a -", 0, "", ""},
    {"ora report " SKEW " -o r.html --json", 0, "\"left_out\": [],\n \"file\": \"r.html\"", ""},
    {"ora report -e 1 --json", 0, "\"text\": \"<!DOCTYPE html>", ""},
    {"ora report -e 'Ref(0) >r> r := 1'", 0,
     "data-parts=\"outcome-1-n1\" data-file=\"file-0\" data-span=\"1 12 1 18\"", ""},
    {"ora report -e 'Let(1 | 2)' -p deterministic", 1, "id=\"violation-1b\"", ""},
    {"ora report -e 'Cell() >c> c?' -p deadlock-free", 1, "c.read() waits for a write", ""},
    {"ora report -e 'def f() = f() # f()' -p terminates", 1, "over and over", ""},
    {"ora report -e 1 -p 'possible 2'", 1, "class=\"verdict violated\"", ""},
    {"echo 'def f() = 7' >i.inc; echo 'include \"i.inc\" f()' >p.ora; ora report p.ora", 0,
     "<span class=\"line\">def f() = 7\n", ""},

    {"ora report -e 'Random(300)'", 0, "Only the first 200 of the 300 outcomes are listed",
     "left out: Only the first 24 of the 300 outcomes have an execution"},
    {"ora report " LONG, 0, "and 100 more", "Only the first 500 steps"},
    {"ora report -e '10 ** 5000'", 0, "0…</code>", "are cut short"},
    {"{ yes -- -- | head -4000; echo 1; } | ora report -", 0, "cut off at line 3000 of 4001", ""},
    {"ora report " SKEW " --max-states 3", 3, "<strong>incomplete</strong>", "There may be more"},
    {"GVBINDIR=. ora report -e 1", 4, "Not drawn: Graphviz failed", "Some graphs are not drawn"},

    {"ora report -e '1 +' -o r.html; s=$?; test ! -e r.html && exit $s", 2, "", "error"},
    {"ora report -e 1 -p nevr --json", 2, "\"error\"", "did you mean"},
    {"ora report -e 1 -o /dev/full", 4, "", "cannot write /dev/full"},
    {"ora report -e 1 >/dev/full", 4, "", "cannot write to standard output"},
};

TEST_COMMANDS(report_commands, runs)

TEST(markup_stays_text) {
    Ran ran = shell("cp \"$ROOT/tests/browser/markup.ora\" '<img>.ora'; ora report '<img>.ora'");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.out, "<title>&lt;img&gt;.ora");
    assert_lacks(ran.out, "<img");
    assert_lacks(ran.out, "<b>");
    assert_lacks(ran.out, "<script>window");
}
