/* The lanes, herd7's edges, and what a picture of a violation marks. */
#include "tests/harness.h"

#include <graphviz/cgraph.h>

#define XY "val x = Ref(0) val y = Ref(0) "

static const char *attribute(void *object, const char *name) {
    const char *value = agget(object, (char *)name);
    return value ? value : "";
}

/* Without the number of its step, or what keeps it off its line. */
static const char *label_of(void *object) {
    const char *label = attribute(object, "label");
    const char *after = label + strspn(label, "0123456789");
    label = strncmp(after, ".  ", 3) == 0 ? after + 3 : label + strspn(label, " ");
    const char *end = strstr(label, " \\l");
    return format("%.*s", (int)(end ? (size_t)(end - label) : strlen(label)), label);
}

static const char *star(void *object) {
    return strcmp(attribute(object, "class"), "marked") == 0 ? "*" : "";
}

/* A line for each node, and "tail -label-> head" for each edge. A `*` is before what is marked. */
static const char *edges_of(const char *program, const char *options) {
    write_file("p.ora", program);
    Ran ran = shell("ora graph p.ora %s", options);
    Agraph_t *graph = agmemread(ran.out);
    ck_assert_msg(graph, "%s", ran.err);
    Text text = {0};
    text_add(&text, "\n");
    for (Agnode_t *n = agfstnode(graph); n; n = agnxtnode(graph, n)) {
        text_format(&text, "%s%s\n", star(n), label_of(n));
        for (Agedge_t *e = agfstout(graph, n); e; e = agnxtout(graph, e))
            if (strcmp(attribute(e, "class"), "lane") != 0 &&
                strcmp(attribute(e, "style"), "invis") != 0)
                text_format(&text, "%s%s -%s-> %s\n", star(e), label_of(n), label_of(e),
                            label_of(aghead(e)));
    }
    agclose(graph);
    return keep(&text);
}

#define SKEW XY "def p(a, b) = atomic (a? >v> b := v + 1) # p(x, y) | p(y, x)"
#define MESSAGES                                                                                   \
    "val c = Channel() def a() = c.put(1) >> c.put(2) def b() = c.get() >> c.get() # a() >> stop " \
    "| b()"
#define STALE                                                                                      \
    XY "def a() = x := 1 >> y := 1 def b() = x? >u> y? >v> x := 2 >> (u, v) # a() >> stop | b()"

static const struct {
    const char *program, *options, *has, *lacks;
} pictures[] = {
    {MESSAGES, "--view lanes", "\nc.put(2) --> c.get() = 2\n", "c.put(1) --> c.get() = 2"},
    {MESSAGES, "--view lanes", "\na()\n", "po"},
    {"val s = Semaphore(1) def p() = s.acquire() >> s.release() # p() | p()", "--view lanes",
     "\ns.release() --> s.acquire()\n", "*"},
    {STALE, "--view lanes -p 'never (0, 1)'", "\ny := 1 --> y? = 1\n", "x := 1 --> x := 2"},
    {STALE, "--view lanes -p 'never (0, 1)'", "\nx? = 0 --> x := 1\n", "-fr-"},
    {STALE, "--view lanes --outcome 2", "\ny := 1 --> y? = 1\n", "x? = 0 -"},
    {STALE, "--view lanes --edges herd -p 'never (0, 1)'", "\nx? = 0 -fr-> x := 1\n", "-->"},
    {STALE, "--view lanes --edges herd -p 'never (0, 1)'", "\nx := 1 -co-> x := 2\n",
     "x? = 0 -fr-> x := 2"},
    {STALE, "--edges herd -p 'never (0, 1)'", "\ny := 1 -rf-> y? = 1\n", "y := 1 -po-> y? = 1"},
    {STALE, "--edges herd -p 'never (0, 1)'", "\nx := 1 -po-> y := 1\n", "x? = 0 -po-> x := 2"},
    {"val a = Array(2) # a(0) := 1 >> a(1) := 2 >> stop | a(0)?", "--view lanes -p 'never 1'",
     "\na(0) := 1 --> a(0)? = 1\n", "a(1) := 2 -"},
    {SKEW, "-p serializable", "\n*x? = 0 -read-write-> x := 1\n", "-fr-"},
    {SKEW, "-p serializable --view lanes --edges herd", "\n*y? = 0 -fr-> y := 1\n", "read-write"},
    {"def f() = Random(1) >> f() # f()", "--view lanes", "\nRandom(1) = 0\n", "*"},
    /* Every violation has something marked. */
    {XY "# x? >v> v + 1", "-p 'never 1'", "\nx? = 0 --> publishes 1\n", "*x?"},
    {XY "# x? >v> v + 1", "-p 'never 1' --view lanes", "\n*publishes 1\n", "*x?"},
    {XY "# x? >v> 1 / v", "-p error-free", "\n*(/)(1, 0) fails: ", "halts"},
    {XY "# x? >v> 1 / v", "-p error-free --view transactions", "\n*", "halts"},
    {"Cell() >c> c?", "-p deadlock-free", "\n*c? waits\n", "*c ="},
    {"Cell() >c> c?", "-p deadlock-free --view lanes", "\n*c.read() waits for a write\n", "*main"},
    {XY "def f() = x? >> f() # y := 1 >> f()", "-p terminates", "\n*x? = 0\n", "*y := 1"},
    {"def f() = f() # f()", "-p terminates --view lanes", "\n*silent steps repeat for ever\n",
     "->"},
    {XY "# x := 1", "-p 'invariant x? = 0'", "\nx := 1 --> now it is false, with x? = 1\n", "*x ="},
    {"1", "-p 'always 2'", "\n*ends with 1\n", "no operations"},
    {XY "# x := 1 | (if x? = 0 then 1 else stop)", "-p 'live 1'", "\n*", "*x ="},
    /* What would only take room. */
    {"val t = Table(9, lambda(_) = Ref(0)) # t(3)?", "", "t(2) = Ref(0)\\lt(3) = Ref(0)",
     "\nt(3) = Ref(0)\n"},
    {XY "# x := 1 + 1", "--view events", "x.write(2)", "(+)"},
    {XY "# x := 1 + 1", "--view events -v", "(+)(1, 1)", "*"},
    {"val t = Table(2, lambda(_) = Ref(0)) val s = Semaphore(1) # t(1) := 5 >> t(1)? >> "
     "s.acquire()",
     "--view states", "s: 1 permit\\nt(1): 5", "t(0): 5"},
};

TEST_TABLE(pictures_show_what_they_should, pictures) {
    const char *edges = edges_of(pictures[row].program, pictures[row].options);
    assert_contains(edges, pictures[row].has);
    assert_lacks(edges, pictures[row].lacks);
}

static const CommandRow commands[] = {
    {"ora graph -e '" STALE "' --view lanes -o all/ --format svg && ls all", 0,
     "1.svg\n2.svg\n3.svg\n4.svg\n", "4 graphs"},
    {"ora graph -e '" STALE "' --view lanes --outcome 2 --format svg", 0, "Outcome: (0, 1)",
     "1 graph"},
    {"ora graph -e 1 --view events --edges herd", 2, "", "--edges herd is for"},
    {"ora report -e '" STALE "' -p 'never (0, 1)' -o r.html; grep -c 'node heading' r.html", 0, "",
     "1 violated"},
    {"ora graph -e 'upto(11) >i> Ref(i) >r> r := i >> stop' >/dev/null", 0, "",
     "ora: 1 distinct graph\n"},
};

TEST_COMMANDS(the_commands_draw_them, commands)
