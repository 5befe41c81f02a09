/* ora step, with its commands from a pipe. tests/terminal/step tries it on a terminal. */
#include "tests/harness.h"

#include "props/hunt/generator/generate.h"

#define STEP(commands, rest) "printf '" commands "\\n' | ora step " rest
#define RACE "-e 'Ref(0) >r> (r := 1 >> stop | r?)'"
#define LATE "-e 'Ref(0) >r> atomic (Let(1 | r := 1)) (stop) >> r := 2'"
/* Issues the write, prunes it and commits; and then writes twice over the same state. */
#define TO_COMMIT "run\\n2\\n1\\nrun\\n1\\nrun\\n"
#define TO_RIVALS TO_COMMIT "2\\nfinish\\n"

static const CommandRow runs[] = {
    {"ora step -e '1 | 2'", 0, "term, after 0 steps\n  1 | 2\n", ""},
    {STEP("2", "-e '1 | 2'"), 0, "ora> 2\ntook 1 step\n  publishes 2\n", ""},
    {STEP("\\n# a note\\n s \\r\\nquit\\nnonsense", "-e '1 | 2'"), 0, "so far\n  1\n", ""},
    {STEP("run", RACE), 0, "(r := 1)", ""},
    {STEP("run\\n1\\nrun", RACE), 0, "ended\n  1\n", ""},
    {STEP("run\\n2\\nrun", RACE), 0, "ended\n  0\n", ""},
    {STEP("run\\n1\\nrun\\nundo 2\\n2\\nrun", RACE), 0, "ended\n  0\n", ""},
    {STEP("run\\n1\\nundo\\nredo", RACE) "| tail -n 9", 0, "r: REF(1, 1)", ""},
    {STEP("run\\n1\\nundo\\n2\\nredo", RACE), 2, "",
     "<stdin>:5:1: error: there is nothing to redo"},
    {STEP("finish\\ngoto 2\\nhistory", RACE) "| tail -n 1", 0, "2. k1 ◁ r", ""},
    {STEP("run", "-e 'x <x< (1 | 2)'"), 0, "(2 ends a pruning)", ""},
    {STEP("run\\nenv", RACE), 0, "⟨r: REF(0, 0), ε, 0⟩", ""},
    {STEP("env\\nhistory", RACE), 0, "The environment is empty.", ""},
    {STEP("derivation 2", "-e '1 | 2'"), 0, "!2\n  ENVPUB\n    PARR\n      PUBLISH\n", ""},
    {STEP("1\\nd", "-e '1 | 2'"), 0, "!1\n  ENVPUB\n    PARL\n", ""},
    {STEP("finish", "-e 'Cell() >c> c?'"), 0, "c.read() waits for a write", ""},
    {STEP("run", "-e 'Ref(0) >r> atomic (r := 1) (0) >> (r? | r := 2)'"), 0, "r: REF(1, 1) at 1",
     ""},
    {STEP("run", "-e 'Ref(0) >r> atomic (1) (0) >> (1 << (r? | r := 2))'"), 0, ")^1", ""},
    {STEP("run\\n1\\nrun\\n1\\n2\\n2", "-e 'Ref(0) >r> (atomic (r := 1) (0) | r := 2)'"), 0,
     "t1 sees REF(1, 1)\ntransactions\n  t1: began at 1, in conflict", ""},
    {STEP("run", "-e 'def f() = f() # f()'"), 0, "Stopped after 1000 steps", ""},
    {STEP("finish", "-e 'Rwait(5) >> 1'"), 0, "ended\n  1\n", ""},
    {STEP("run", "-e 'Random()'"), 0, "these are a sample", ""},
    {STEP("run", "-e 'Random(40)'"), 0, "and 10 more", ""},
    {STEP("run\\nshow", "-e 'Random(40)'"), 0, "40. k1 ◁ 39", ""},
    {"seq 600 | paste -s -d'|' > a.ora; ora step a.ora", 0, "... ('show' gives it all)", ""},
    {STEP("help", RACE), 0, "graph [VIEW] FILE", ""},

    {STEP(TO_RIVALS, LATE), 0, "and its rival", ""},
    {STEP(TO_RIVALS, LATE " -p consistency"), 1, "violated: consistency\n", ""},
    {STEP(TO_RIVALS "undo", LATE " -p consistency"), 0, "", ""},
    {STEP(TO_COMMIT, LATE " --rules repaired"), 0, "ended\n  signal", ""},
    {STEP(TO_RIVALS "claims", LATE), 0, "are both current", ""},
    {STEP(TO_RIVALS, LATE " --json"), 0, "\"consistency\": \"violated\"", ""},

    {STEP("finish\\ngraph g.dot", RACE) "; cat g.dot", 0, "label=\"r := 1\"", ""},
    {STEP("finish\\ngraph events a b.dot", RACE) "; cat 'a b.dot'", 0, "⟨k1 ◁ r, ε, 0⟩", ""},
    {STEP("run\\n1\\nsave t.json", RACE) "; ora replay t.json", 0, "has not ended", ""},
    {STEP("run\\n2\\nsave t.json", RACE) ">log;" STEP("load t.json\\nrun", "-e 5"), 0, "ended\n  0",
     ""},
    {"ora check " LATE " -p consistency --trace t.json >log; ora step t.json -p consistency", 1,
     "violated: consistency", ""},
    {"ora check " RACE " -p deterministic --trace t.json >log;" STEP("undo\\nredo", "t.json"), 0,
     "ended", ""},
    {"echo {} >t.json;" STEP("load t.json\\n1", "-e 5"), 2, "ended\n  5", "t.json is refused"},
    {"ora step t.json", 2, "", "cannot read t.json"},
    {"ora run -e 1 --trace t.json; ora step t.json --rules repaired", 2, "",
     "--rules needs a program"},
    {STEP("save no/t.json", RACE), 4, "", "cannot write no/t.json"},
    {STEP("graph no/g.dot", RACE), 4, "", "cannot write no/g.dot"},
    {"yes show | ora step -e 1 >/dev/full", 4, "", "cannot write to standard output"},

    {STEP("3", "-e '1 | 2'"), 2, "", "<stdin>:1:1: error: there is no step 3: the last is 2"},
    {STEP("1\\n1", "-e 1 --json"), 2, "\"message\": \"the execution has ended", ""},
    {STEP("1x", RACE), 2, "", "'1x' is not a whole number"},
    {STEP("unod", RACE), 2, "", "did you mean 'undo'?"},
    {STEP("zzzzzz", RACE), 2, "", "'help' lists them"},
    {STEP("undo 99999999999", RACE), 2, "", "nothing to undo"},
    {STEP("goto 1", RACE), 2, "", "the path has only 0 steps"},
    {STEP("derivation", RACE), 2, "", "no step has been taken"},
    {STEP("claims buble", RACE), 2, "", "did you mean 'bubble'?"},
    {STEP("save", RACE), 2, "", "usage: save FILE"},
    {STEP("graph events", RACE), 2, "", "needs a FILE"},
    {STEP("load -", RACE), 2, "", "needs a file"},
    {STEP("show 1", RACE), 2, "", "takes no argument"},
    {STEP("a\\0b", RACE), 2, "", "is not text"},
    {"ora step -e '1 +'", 2, "", "<text>:1:4: error"},
    {"ora step -e 1 -p terminates", 2, "", "is not one of the claims"},
    {"sleep 1 | ora step -e 1 --timeout 0.1 --json", 3, "\"stopped\": \"timeout\"", ""},
    {STEP("run 99999999", "-e 'def f() = Let(1) >> f() # f()' --timeout 0.2"), 3, "", "--timeout"},
};

TEST_COMMANDS(step_runs, runs)

/* `run` takes its steps from the reductions, and not from the list. */
TEST(whatever_is_stepped_replays) {
    Random random = {.seed = setting("SEED", 0)};
    for (size_t i = 0; i < setting("PROGRAMS", 12); i++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_litmus(&arena, &random, FEATURE_OUTPUT, 16));
        arena_free(&arena);
        write_file("a.ora", keep(&text));
        Ran ran =
            shell("printf 'run\\n2\\nrun\\n2\\nundo\\n3\\nfinish 200\\nsave t.json\\n' | ora step "
                  "a.ora >log; ora replay t.json && rm t.json");
        ck_assert_msg(ran.status == 0, "%s%s", read_file("a.ora"), ran.err);
    }
}
