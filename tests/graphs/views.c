/* What the views draw, and which executions count as one. */
#include "tests/harness.h"

#include "graphs/gallery.h"
#include "graphs/states.h"
#include "props/check_program.h"
#include "props/hunt/generator/generate.h"
#include "props/properties/parse.h"

/* A line for each part: "t1/r := 1", "r := 1 -> r? = 1". `*` is marked, and `~` greyed. */
static void spell(Text *out, Drawing drawing) {
    static const char *const tones[] = {"", "~", "*"}, *const arrows[EDGE_STYLES] = {
                                                           "->",     "..>",     "=>",   "unseen",
                                                           "faulty", "missing", "clash"};
    Drawing *d = &drawing;
#define TEXT(label) drawing_text(d, label).bytes
#define AROUND(part) ((part).box ? format("%s/", TEXT(drawing_box(d, (part).box)->label)) : "")
    for (size_t i = 0; i < d->boxes.count; i++) {
        DrawnBox box = d->boxes.items[i];
        text_format(out, "\n%s[%s%s]", AROUND(box), tones[box.tone], TEXT(box.label));
    }
    for (size_t i = 0; i < d->nodes.count; i++) {
        DrawnNode node = d->nodes.items[i];
        text_format(out, "\n%s%s%s", AROUND(node), tones[node.tone], TEXT(node.label));
    }
    for (size_t i = 0; i < d->edges.count; i++) {
        DrawnEdge e = d->edges.items[i];
        text_format(out, "\n%s %s %s%s", TEXT(d->nodes.items[e.from].label), arrows[e.style],
                    TEXT(d->nodes.items[e.to].label), e.label ? format(": %s", TEXT(e.label)) : "");
    }
    text_format(out, "\n%s\n", TEXT(d->caption));
    drawing_free(d);
}

#define SKEW "val a = Ref(0) # val b = Ref(0) # (atomic (a := 1 >> b?), atomic (b := 1 >> a?))"
#define PRUNED "val a = Ref(0) # val b = Ref(0) # atomic (a?, b?) | ((stop << a := 1) ; b := 1)"
#define LATE "Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2"

static const struct {
    const char *program;
    View view;
    size_t count;
    const char *has, *lacks;
} galleries[] = {
    /* 4.2: "There are two nontrivial possibilities." */
    {"Ref(0) >r> (r := r? + 1 | r := r? + 1)", VIEW_OPERATIONS, 2, "\nr? = 1 -> r := 2\n",
     "r = Ref(0) -> r := "},
    {"val r = Ref(0) # val s = Ref(0) # r := r? + 1 | s := s? + 1", VIEW_OPERATIONS, 1,
     "\ns? = 0 -> s := 1\n", "+"},
    {"Let(1 | 2)", VIEW_OPERATIONS, 2, "\nno operations\nOutcome: 2\n", "->"},
    {"Println(1) | Println(2)", VIEW_OPERATIONS, 2, "\nPrintln(1)\nPrintln(2)\n", "->"},
    {"Ref(0) >r> (r? | r? | r? | r := 1)", VIEW_OPERATIONS, 4, "r := 1 -> r? = 1", "..>"},
    {SKEW, VIEW_OPERATIONS, 3, "\nb? = 0 ..> b := 1\n", "aborted"},
    {"Ref(0) >r> atomic (atomic (r := 1) >> Abort()) (r?)", VIEW_OPERATIONS, 1,
     "\n[~t1 aborted]\nt1 aborted/[~t2]\nr = Ref(0)\nt2/~r := 1\nr? = 0\n", "Abort"},
    {"Let(1 | atomic (Cell()?))", VIEW_OPERATIONS, 2, "[~t1 killed]", "waits"},
    {"Cell() >c> atomic (c?)", VIEW_OPERATIONS, 1, "\nt1 running/c? waits\n", "~"},
    {"Semaphore(0) >s> (atomic (s.release()) | s.release())", VIEW_OPERATIONS, 3,
     "s.release() -> merge s", "~"},
    /* Two resources of one name, and threads that differ only in which they use. */
    {"(1 | 1) >> Ref(0) >r> r := 1", VIEW_OPERATIONS, 1, "r#2 = Ref(0) -> r#2 := 1", "r#3"},
    {"def f() = Ref(0) >r> r # (f(), f()) >(a, b)> Let(a | b) >c> a? >> c?", VIEW_OPERATIONS, 2,
     "b? = 0", "r#"},
    {"Ref(0) >r> atomic (r?)", VIEW_EVENTS, 1, "⟨k3 ▷ r.read(), t1, 0⟩ -> ⟨k3 ◁ 0, t1, 0⟩", "k4"},
    {"Ref(0) >r> atomic (r?)", VIEW_EVENTS, 1, "\n⟨advance r, ε, 1⟩\n", "t2"},
    {"Ref(0) >r> atomic (r?) >> r := 1 >> r := 2", VIEW_TRANSACTIONS, 1,
     "root/r, boundary 1\n0:  REF(0, 0)\n1:  REF(2, 2)\nt1 committed at 1/no states", "REF(1, 1)"},
    {"atomic (1) | atomic (1)", VIEW_TRANSACTIONS, 1, "=> no states: 2", "t3"},
};

TEST_TABLE(finished_executions, galleries) {
    Budget budget = {0};
    Program *program = compile(&budget, galleries[row].program, DIALECT_ORA);
    Gallery gallery =
        gallery_collect(program, &(GalleryQuestion){{galleries[row].view, .pure_calls = true}});
    Text all = {0};
    for (size_t i = 0; i < gallery.exhibits.count; i++)
        spell(&all, gallery_draw(&gallery, &gallery.exhibits.items[i]));
    const char *text = keep(&all);
    ck_assert_msg(gallery.exhibits.count == galleries[row].count && !gallery.stop, "%zu:%.3000s",
                  gallery.exhibits.count, text);
    assert_contains(text, galleries[row].has);
    assert_lacks(text, galleries[row].lacks);
    gallery_free(&gallery);
    program_free(program);
}

static const struct {
    const char *program, *property;
    View view;
    const char *has;
} violations[] = {
    {PRUNED, "bubble", VIEW_OPERATIONS, "\na := 1 missing a? = 0: missing\nViolated: bubble\n"},
    {PRUNED, "bubble", VIEW_OPERATIONS, "\nt1 running/*a? = 0\n"},
    {PRUNED, "bubble", VIEW_EVENTS, "\n*⟨a: REF(1, 1), ε, 1⟩\n"},
    {PRUNED, "versions", VIEW_OPERATIONS, ": version 1 to 0\n"},
    {PRUNED, "bubble-literal", VIEW_OPERATIONS, ": missing\n"},
    {LATE, "consistency", VIEW_OPERATIONS, "t1/*r := 1\n(after the commit)"},
    {LATE, "consistency", VIEW_OPERATIONS, ": rival states\n"},
    {LATE, "consistency", VIEW_TRANSACTIONS, "REF(2, 1)  ★"},
    {"Semaphore(1) >s> (atomic (s.acquire()) | s.acquire() >> s.release())", "stable-conflict",
     VIEW_OPERATIONS, "[*t1 running: its conflict has ended]"},
    {"Cell()?", "deadlock-free", VIEW_OPERATIONS,
     "Violated: deadlock-free\nOutcome: (nothing)  [blocked]"},
};

TEST_TABLE(violations_stand_out, violations) {
    Budget budget = {0};
    Program *program = compile(&budget, violations[row].program, DIALECT_ORA);
    Properties properties = {0};
    parse_properties(program, "p", violations[row].property, &properties);
    Results results = check_properties(program, &(CheckOptions){0}, &properties);
    ck_assert_uint_eq(results.items[0].execution_count, 1);
    Text text = {0};
    spell(&text, draw_execution(results.items[0].executions[0], (Picture){violations[row].view},
                                properties.items));
    assert_contains(keep(&text), violations[row].has);
    results_free(&results);
    VEC_FREE(&properties);
    program_free(program);
}

TEST_TIMES(the_state_graph_is_that_of_the_search, 2) {
    const char *text = "Ref(0) >r> (r := 1 >> stop | r? >x> Ift(x = 1) >> Cell()?)";
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    StateGraph graph = draw_states(program, &(SearchOptions){.reduction = (Reduction)row});
    ck_assert_uint_eq(graph.states, explore(text, (Setup){.reduction = (Reduction)row}).states);
    Text spelt = {0};
    spell(&spelt, graph.drawing);
    const char *all = keep(&spelt);
    assert_contains(all, row == REDUCE_FULL ? ": r? = 1\n" : " ▷ r.write(1)\n");
    assert_contains(all, "1 halted (double circle), 1 blocked (octagon)");
    program_free(program);
}

/* The outcomes in the captions, and the forms. NULL if there are too many states. */
static const char *pictures(const char *text, SearchOptions search, Text *forms) {
    Budget budget = {.max_states = 4000};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Gallery gallery = gallery_collect(program, &(GalleryQuestion){{VIEW_OPERATIONS}, search, 100});
    const Outputs *outputs = &gallery.engine->engine.outputs;
    Text list = {0};
    for (size_t i = 0; i < gallery.exhibits.count; i++) {
        const Exhibit *exhibit = &gallery.exhibits.items[i];
        text_add_chars(forms, exhibit->form);
        if (i > 0 &&
            outcome_compare(outputs, &exhibit[-1].outcome, outputs, &exhibit->outcome) == 0)
            continue;
        text_add(&list, i > 0 ? " / " : "");
        outcome_print(&list, outputs, &exhibit->outcome);
    }
    const char *kept = keep(&list);
    bool complete = !gallery.stop;
    gallery_free(&gallery);
    program_free(program);
    return complete ? kept : NULL;
}

TEST(reductions_keep_every_picture) {
    size_t wanted = setting("PROGRAMS", 150), compared = 0;
    Random random = {.seed = setting("SEED", 0)};
    for (size_t tried = 0; compared < wanted; tried++) {
        ck_assert_uint_lt(tried, 3 * wanted);
        Arena arena = {0};
        Text source = {0}, full = {0}, none = {0};
        sketch_print(&source, random_sketch(&arena, &random, FEATURE_OUTPUT, 8));
        const char *text = keep(&source);
        RuleOptions rules = {.repairs = tried % 2 ? ALL_REPAIRS : NO_REPAIRS};
        const char *captions = pictures(text, (SearchOptions){rules, REDUCE_FULL}, &full);
        if (captions && pictures(text, (SearchOptions){rules, REDUCE_NONE}, &none)) {
            ck_assert_msg(chars_equal(text_chars(&full), text_chars(&none)), "repairs %u:\n%s",
                          rules.repairs, text);
            ck_assert_str_eq(captions, outcomes(text, (Setup){.rules = rules}));
            compared++;
        }
        text_free(&full);
        text_free(&none);
        arena_free(&arena);
    }
}
