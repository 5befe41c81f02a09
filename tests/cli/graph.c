/* ora graph, as a user meets it. */
#include "tests/harness.h"

#define SKEW "\"$ROOT/examples/write-skew.ora\""
#define LATE "-e 'Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2'"
#define TRACE "ora check " LATE " -p consistency --trace t.json >/dev/null; "
#define SPIN "-e 'val r = Ref(0) # def f() = if r? = 1 then 1 else f() # f() | r := 1 >> stop'"
#define RACES                                                                                      \
    "-e 'Ref(0) >r> (r := r? + 1 | r := r? + 2 | r := r? + 4 | r := r? + 8 | r := r? + 16)'"
/* Few states with many edges between them, which is slow to lay out. */
#define TANGLE                                                                                     \
    "--view states -e 'val r = Ref(0) # def f(n) = r? >x> r := (x * n + 1) % 5 >> f(n) # f(2) | "  \
    "f(3) | f(4)' --max-states 450"

static const CommandRow runs[] = {
    {"ora graph " SKEW, 0, "label=\"ann := 1\"", "3 distinct graphs; the first is drawn"},
    {"ora graph " SKEW " -o a/b/ && ls a/b", 0, "1.dot\n2.dot\n3.dot\n", "wrote 3 to a/b/"},
    {"ora graph " SKEW " -o a/ && ora graph -e 1 -o a", 0, "", "a/2.dot, and any after it"},
    {"ora graph " SKEW " --outcome 3", 0, "Outcome: (1, 0)", "1 distinct graph"},
    {"ora graph " SKEW " --outcome 4", 2, "", "there is no outcome 4: 'ora explore' lists 3"},
    {"ora graph " SKEW " -o g.svg && cat g.svg", 0, ">bob? = 0</text>", ""},
    {"ora graph " SKEW " -o g.PNG && head -c 4 g.PNG", 0, "PNG", ""},
    {"ora graph " SKEW " --format pdf | head -c 4", 0, "%PDF", ""},
    {"ora graph " SKEW " --view events --format svg", 0, "⟨init t2, ε, 2⟩", ""},
    {"ora graph " SKEW " --view transactions", 0, "lhead=cluster2", ""},
    {"ora graph " SKEW " --view states", 0, "label=\"  t1 begins", "1 graph, of "},
    {"ora graph --view dag -e 'lambda(x) = x'", 0, "label=lambda", ""},
    {"ora graph --view dag -e '1 >y> (lambda(x) = x + y)'", 0, "label=\"def lambda\"", ""},
    {"ora graph " SKEW " --json", 0, "\"text\": \"digraph ora {", ""},
    {"ora graph " SKEW " --json -o d/", 0, "\"file\": \"d/3.dot\"", ""},
    {"ora graph " SKEW " --json --format png", 2, "\"error\"", "needs -o FILE"},
    {"ora graph " SKEW " >a; ora graph - <" SKEW " | cmp a -", 0, "", ""},
    {"ora graph -e '{. a = 1 .}'", 0, "Outcome: {. a = 1 .}", ""},
    {"ora graph -e 'Rwait(5) >> Random(2)' --outcome 2", 0, "Random(2) = 1", ""},
    {"ora graph -e 'Rwait(5)' --view events", 0, "⟨wait k1, ε, 0⟩", ""},

    {"ora graph " LATE " -p consistency", 1, "rival states", "consistency: violated"},
    {"ora graph " LATE " -p consistency --rules repaired", 0, "", "no execution to draw"},
    {"ora graph -e 'Let(1 | 2)' -p deterministic -o d/ --json", 1, "\"count\": 2", "wrote 2"},
    {"ora graph -e 1 -p bubbel --json", 2, "\"error\"", "did you mean 'bubble'?"},
    {"ora graph -e 1 -p bubble --outcome 1", 2, "", "give only one"},
    {TRACE "ora graph t.json", 0, "Violated: consistency", ""},
    {TRACE "cat t.json | ora graph - --view events", 0, "rival states", ""},
    {TRACE "ora graph t.json --rules repaired", 2, "", "--rules needs a program"},
    {TRACE "ora graph t.json --view states", 2, "", "--view states needs a program"},
    {TRACE "ora graph t.json --time any", 2, "", "--time needs a program, and t.json is a trace"},
    {TRACE "head -c 300 t.json >u; ora graph u", 2, "", "u is refused"},
    {"ora graph -e '1 +'", 2, "", "<text>:1:4: error"},
    {"ora graph missing", 2, "", "cannot read missing"},

    {"ora graph " SPIN, 3, "Outcome: 1", "at least "},
    {"ora graph " SPIN " --max-events 30 --json", 3, "\"max_events\": 30", "the bound was 30"},
    {"ora graph -e 'atomic (Abort())'", 3, "Not ended", "the start of one is drawn"},
    {"ora graph -e 'def f() = f() # f()'", 0, "Not ended", "since no execution ends"},
    {"ora graph " RACES " --max-states 60 --format svg", 3, "</svg>", "stopped by --max-states"},
    {"ora graph " RACES " --view states --max-states 1500 --format svg", 2, "",
     "--format dot needs no layout"},
    {"ora graph " RACES " --view states --max-states 1500", 3, "dashed states were not", ""},
    {"ora graph " TANGLE " --timeout 0.3 -o g.png; s=$?; ls; exit $s", 3, "",
     "Graphviz did not finish: stopped by --timeout"},
    {"ora graph -e 1 --max-memory 1 -o g.png", 3, "", "--max-memory"},
    {"GVBINDIR=. ora graph -e 1 --format svg", 4, "", "Graphviz failed to make the svg"},

    {"ora graph -e 1 -o /dev/full --format svg", 4, "", "cannot write /dev/full"},
    {"mkdir none; GVBINDIR=none ora graph -e 1 -o a.svg", 4, "", "\"dot\" not recognized"},
    {"mkdir none; GVBINDIR=none ora report -e 1 -o a.html", 4, "", "\"dot\" not recognized"},
    {"ora graph -e 1 >/dev/full", 4, "", "cannot write to standard output"},
    {"ora graph -e 1 -o no/g.dot --json", 4, "\"complete\": false", "cannot write no/g.dot"},
    {"touch f; ora graph -e 1 -o f/d/", 4, "", "Not a directory"},
    {"touch f; ora graph -e 'atomic (Abort())' -o f/", 4, "", "cannot make f/"},
};

TEST_COMMANDS(graph_commands, runs)

TEST(text_stays_text) {
    write_file("p.ora", "Ref(\"<b>&lt;\\\\N \\\" \x01 é\")?");
    const char *svg = shell("ora graph p.ora --format svg").out;
    assert_contains(svg, "Ref(&quot;&lt;b&gt;&amp;lt;\\\\N \\&quot; ␁ é&quot;)</text>");
    assert_contains(shell("ora graph p.ora").out, "<b>&amp;lt;\\\\\\\\N \\\\\\\" ␁ é");
}

TEST(a_long_caption_is_broken_and_cut) {
    Ran ran = shell("ora graph -e '10 ** 20000' --format svg");
    ck_assert_int_eq(ran.status, 0);
    assert_contains(ran.out, ">...</text>");
    ck_assert_uint_lt(strlen(ran.out), 20000);
}

TEST(the_picture_in_the_docs_is_current) {
    const char *words = "sed -n 's|.*>\\(.*\\)</text>|\\1|p'";
    const char *drawn = shell("ora graph " SKEW " --format svg | %s | sort", words).out;
    assert_contains(drawn, "Outcome: (0, 0)");
    ck_assert_str_eq(drawn, shell("%s \"$ROOT/docs/images/write-skew.svg\" | sort", words).out);
}
