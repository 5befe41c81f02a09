/* ora check and ora replay, as a user meets them. */
#include "tests/harness.h"

#define LATE "-e 'Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2'"
#define PRUNED                                                                                     \
    "-e 'val a = Ref(0) # val b = Ref(0) # atomic (a?, b?) | ((stop << a := 1) ; b := 1)'"
#define TRACE                                                                                      \
    "ora check -e 'Ref(0) >r> (r := 1 >> stop | r?)' -p 'never 1' --trace t.json >/dev/null; "
#define FOLDER                                                                                     \
    "mkdir -p d/e d/.hidden; echo '1 --@ always 1' > d/a.ora; echo '1 +' > d/b.ora; echo '2 --@ "  \
    "never 2' > d/e/c.orc; echo + | tee d/notes.txt > d/.hidden/x.ora; "

static const CommandRow runs[] = {
    {"ora check -e 1", 0,
     "<text>: bubble: holds, but only because the program has no transaction\n", ""},
    {"ora check " LATE, 1,
     "the rival states b and c are both current.\n    --repair late-call removes it.\n", ""},
    {"ora check " LATE " --json", 1, "\"removed_by\": [\n    \"late-call\"", ""},
    {"ora check " LATE " --rules repaired", 0,
     "2 properties in 1 file: 2 hold, 0 violated, 0 incomplete (rules: repaired, dialect: ora)",
     ""},
    {"ora check " PRUNED, 1, "(2) a ⤳ b  by COATOMIC from (1)", ""},
    {"ora check " PRUNED " -p versions", 1, "a ≺ b, yet the version falls from 1 to 0", ""},
    {"ora check " PRUNED " -p bubble-literal", 1, "No single repair removes it.", ""},
    {"ora check " PRUNED " -v", 1, "ENVPROCESS, WRITESITE, OBSERVE", ""},
    {"ora check -e 'atomic (Abort())' -p bubble", 3, "incomplete: no violation up to ", ""},
    {"ora check -e 'atomic (Abort())' -p 'not bubble' --max-events 10 --json", 3,
     "\"events_checked\": 10", ""},
    {"ora check -e 'Cell()?' -p deadlock-free", 1, "Cell@1:1.read() waits for a write", ""},
    {"ora check -e 'Ref(0) >r> (def f() = r := 1 >> f() # f())' -p terminates", 1,
     "and then, over and over:\n      2. r := 1", ""},
    {"ora check -e 'def f() = f() # f()' -p 'always 1'", 0, "only because no execution ends",
     "warning: 'always 1' holds vacuously"},
    {"ora check -e 1 -p deadlockfree", 2, "", "did you mean 'deadlock-free'?"},
    {"ora check -e 1 -p deadlock", 2, "", "did you mean 'deadlock-free'?"},
    {"ora check -e '1 --@ nevr 2'", 2, "",
     "<text>:1:7: error: unknown property 'nevr'; did you mean 'never'?"},
    {"ora check -e 1 -p 'never tru'", 2, "", "takes a value"},
    {"ora check -e 1 -p 'outcomes 1'", 2, "", "takes lists"},
    {"ora check -e 1 -p 'terminates now'", 2, "", "takes nothing"},
    {"ora check -e 1 -p output", 2, "", "no OUTPUT: block"},
    {"ora check -e 1 -p ''", 2, "", "expected a property"},
    {"ora check -e '1 --@ never 1' -p terminates", 1, "<text>:1:7: never 1: violated", ""},
    {"ora check", 2, "", "takes files and folders"},
    /* The worst result wins: 4, then 2, 1, 3, 0. */
    {FOLDER "ora check d", 2,
     "2 properties in 3 files: 1 holds, 1 violated, 0 incomplete, 1 bad file",
     "d/b.ora:1:4: error"},
    {FOLDER "ora check d/e d/a.ora --max-states 1 -e 'Ref()? | Ref(1)? --@ terminates'", 1,
     "1 violated, 1 incomplete", ""},
    {FOLDER "ora check d --junit /dev/full", 4, "", "cannot write /dev/full"},
    {FOLDER "ora check d --json", 2, "\"bad_files\": 1", ""},
    {FOLDER "ora check d --junit r.xml >/dev/null; cat r.xml", 0,
     "<testsuites name=\"ora check\" tests=\"3\" failures=\"1\" errors=\"1\">", ""},
    {"ora check -e '\"<&\\u0001\"' -p 'never \"<&\\u0001\"' --junit r.xml >/dev/null; cat r.xml", 0,
     "publishes \"&lt;&amp;\\u0001\"", ""},
    {"echo 1 > \"$(printf 'a\\001')\"; ora check a* --junit -", 0, "name=\"a\xEF\xBF\xBD\"", ""},
    {"mkdir d; ora check d", 2, "", "no .ora or .orc file"},
    {"ora check $ROOT/examples", 0, " 0 violated, 0 incomplete (", ""},
    /* Traces */
    {TRACE "ora replay t.json", 0, "confirmed: never 1 is violated", ""},
    {TRACE "ora replay t.json --json", 0, "\"confirmed\": true", ""},
    {TRACE "head -n -4 t.json > u.json; ora replay u.json", 2, "", "cut off or damaged at step 1"},
    {TRACE "sed 's/r.write(1)/r.write(2)/' t.json | ora replay -", 2, "",
     "(k4 ▷ r.write(2), by ENVCALL SITECALL) is not a step"},
    {TRACE "sed 's/r := 1/r := 3/' t.json | ora replay -", 2, "",
     "is not a step that the rules allow"},
    {TRACE "sed 's/never 1/never 0/' t.json | ora replay -", 2, "", "'never 0' is not violated"},
    {TRACE "sed 's/\\[\"1\"\\]/[\"0\"]/' t.json | ora replay -", 2, "",
     "the outcome is not the one"},
    {TRACE "sed 's/\"length\": /&1/' t.json | ora replay -", 2, "", "is missing"},
    {TRACE "sed 's/\"format\": 2/\"format\": 3/' t.json | ora replay -", 2, "", "a later release"},
    {"echo '[]' | ora replay - --json", 2, "not a trace", ""},
    {"ora replay missing.json", 2, "", "cannot read"},
    {"ora explore -e 'Let(1 | 2 | 3)' --outcome 2 --trace t.json >/dev/null; ora replay t.json", 0,
     "confirmed: the outcome is 2\n", ""},
    {"ora explore -e 1 --outcome 2 --trace t.json", 2, "", "no outcome 2"},
    {"ora check -e 1 --trace t.json; test ! -e t.json", 0, "", "no trace was written"},
    /* A trace holds its includes, and replaying reads no other file. */
    {"echo 'val a = 4' > a.inc; ora explore -e 'include \"a.inc\" a' --trace t.json >/dev/null; rm "
     "a.inc; ora replay t.json",
     0, "the outcome is 4", ""},
    {"echo 'val a = 4' > a.inc; ora explore -e 4 --trace t.json >/dev/null; sed 's/\"text\": "
     "\"4/\"text\": \"include \\\\\"a.inc\\\\\" 4/' t.json | ora replay -",
     2, "", "cannot read a.inc"},
};

TEST_COMMANDS(check_and_replay_answer_as_documented, runs)

TEST(shards_share_out_the_files_without_overlap) {
    shell("mkdir -p d/e; for i in 1 2 3 4; do echo $i > d/$i.ora; echo $i > d/e/$i.orc; done");
    const char *list = "ora check d -p 'never 3' %s | grep ': never 3: '";
    const char *whole = shell("%s | sort", format(list, "")).out;
    for (int first = 0; first < 2; first++)
        ck_assert_str_eq(shell("for i in 0 1 2; do %s; done | sort",
                               format(list, format("--shard $((i + %d))/3", first)))
                             .out,
                         whole);
    assert_ran("ora check d --shard 1/3", 0, " in 3 files", "");
    assert_ran("ora check d --shard 20/20 --junit j.xml && grep testsuites j.xml", 0, " in 0 files",
               "");
    assert_ran("OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2 ora check d", 0, " in 8 files", "");
    assert_ran("ora check d --shard 4/3", 2, "", "--shard takes I/N");
}
