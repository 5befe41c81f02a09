/* ora run, as a user meets it. */
#include "tests/harness.h"

#include "support/json.h"

#define RACE "-e 'upto(8) >i> Ref(i)? | Random(1000)'"

TEST(publications_and_text_are_written_as_they_happen) {
    Ran ran = shell("ora run -e 'Rwait(2) >> \"b\" | Print(\"a\") >> Rwait(1) >> (1, [2])'");
    ck_assert_int_eq(ran.status, 0);
    ck_assert_str_eq(ran.out, "a(1, [2])\n\"b\"\n");
    ck_assert_str_eq(ran.err, "");
}

TEST(a_seed_repeats_its_run_and_another_differs) {
    const char *first = shell("ora run --seed 1 " RACE).out;
    ck_assert_str_eq(shell("ora run --seed 1 " RACE).out, first);
    ck_assert_str_ne(shell("ora run --seed 2 " RACE).out, first);
    ck_assert_str_eq(shell("ora run " RACE).out, shell("ora run " RACE).out);
}

static void assert_member(const json_t *answer, const char *key, const char *text) {
    json_t *wanted = json_loads(text, JSON_DECODE_ANY, NULL);
    ck_assert_msg(json_equal(json_object_get(answer, key), wanted), "%s is not %s", key, text);
    json_decref(wanted);
}

TEST(json_is_one_object_with_the_outcome_and_the_waiting_calls) {
    Ran ran = shell("ora run --json -e '1 | Println(\"a\") >> 1 / 0 | Cell()?'");
    json_t *answer = json_loads(ran.out, 0, NULL);
    ck_assert_int_eq(ran.status, 1);
    assert_member(answer, "complete", "true");
    assert_member(answer, "outcome",
                  "{\"published\": [\"1\"], \"printed\": [\"a\"], \"errors\": [\"<text>:1:21: "
                  "division by zero\"], \"status\": \"blocked\"}");
    assert_member(answer, "waiting",
                  "[{\"text\": \"Cell@1:29.read() waits for a write\", \"file\": \"<text>\", "
                  "\"line\": 1, \"column\": 29}]");
    json_decref(answer);
}

TEST(json_says_why_a_run_stopped) {
    Ran ran = shell("ora run --json --timeout 0.1 -e 'def f() = signal >> f() # f()'");
    json_t *answer = json_loads(ran.out, 0, NULL);
    ck_assert_int_eq(ran.status, 3);
    assert_member(answer, "complete", "false");
    assert_member(answer, "stopped", "\"timeout\"");
    json_decref(answer);
}

TEST(a_deadlock_names_the_waiting_calls) {
    Ran ran = shell("ora run -e '7 | Semaphore(0).acquire() | Channel().get()'");
    ck_assert_int_eq(ran.status, 1);
    ck_assert_str_eq(ran.out, "7\n");
    ck_assert_str_eq(ran.err, "ora: deadlock: nothing can move, and 2 calls are waiting\n"
                              "<text>:1:5: Semaphore@1:5.acquire() waits for a permit\n"
                              "<text>:1:30: Channel@1:30.get() waits for an item\n");
}

static const char *const traced[] = {
    "--seed 3 $ROOT/examples/write-skew.ora",
    "--seed 1 --rules repaired $ROOT/examples/lost-update.ora",
    "--seed 2 $ROOT/examples/first-news.orc",
    "--seed 5 -e 'Random(1000000) | URandom() | Rwait(3) >> Rtime()'",
    "-e 'Vclock(IntegerTimeOrder) >> (Vawait(2) | Vawait(1) >> Println(Vtime()))'",
    "-e '1 / 0 | Cell()?'",
};

TEST_TABLE(a_trace_replays_to_the_outcome_of_its_run, traced) {
    json_t *run = json_loads(shell("ora run --json --trace t %s", traced[row]).out, 0, NULL);
    Ran ran = shell("ora replay --json t");
    json_t *replay = json_loads(ran.out, 0, NULL);
    ck_assert_msg(ran.status == 0, "%s", ran.err);
    json_t *execution = json_array_get(json_object_get(replay, "executions"), 0);
    ck_assert(json_equal(json_object_get(run, "outcome"), json_object_get(execution, "outcome")));
    json_decref(run);
    json_decref(replay);
}

static const CommandRow runs[] = {
    {"ora run -e '1 / 0 ; 2'", 0, "2\n", "<text>:1:1: error: division by zero"},
    {"echo '1 + 2' | ora run -", 0, "3\n", ""},
    {"ora run -e 'Rwait(86400000) >> Rtime()'", 0, "86400000\n", ""},
    {"ora run --real-time -e 'Rwait(20) >> Rtime() >= 20'", 0, "true\n", ""},
    {"ora run --real-time --timeout 0.2 -e 'Rwait(86400000)'", 3, "", "incomplete"},
    /* A busy loop starves neither a thread nor a timer. */
    {"ora run -e 'def f() = signal >> f() # x <x< (f() | Ref(4)?)'", 0, "4\n", ""},
    {"ora run --real-time -e 'def f() = signal >> f() # x <x< (f() | Rwait(5) >> 4)'", 0, "4\n",
     ""},
    /* Long enough for the machine to collect its garbage, around what must survive. */
    {"ora run -e 'val r = Ref([]) val c = Channel() def f(0) = c.get() def f(n) = Ref((n, \"a\" + "
     "n))? >v> r := [v] >> f(n - 1) # c.put({. a = 10 ** 30 .}) >> atomic (f(30000)) >v> (v, r?)'",
     0, "({. a = 1000000000000000000000000000000 .}, [(1, \"a1\")])\n", ""},
    {"ora run --dialect orc2 -e 'val s = Semaphore(0) val x = Rwait(2) >> 7 def g() = x def f(0) = "
     "s.release() >> stop def f(n) = Ref(n)? >> f(n - 1) # s.acquire() >> Rwait(1) >> g() | (y >> "
     "f(60000) <y< Rwait(9) | Rwait(1))'",
     0, "7\n", ""},
    {"ora run -e 'upto(30) >> Cell()?'", 1, "", "and 30 calls are waiting"},
    {"ora run -e 'import site S = \"S\"\n--! S answers never\nS(1)'", 1, "",
     "S(1) waits for an answer"},
    {"ora run -e '1 +'", 2, "", "<text>:1:4: error: "},
    {"ora run --json -e 'nowhere'", 2, "\"errors\"", "nowhere"},
    {"ora run missing.ora", 2, "", "cannot read missing.ora"},
    {"ora run", 2, "", "takes one program"},
    {"ora run --engine rules -e 1", 2, "", "'ora run' uses the machine"},
    {"ora run -e 'def f(s) = s + s >t> f(t) # f(\"a\")'", 3, "", "incomplete"},
    {"ora run --timeout 0.1 --trace t -e 'def f() = signal >> f() # f()'; s=$?; [ ! -e t ] && exit "
     "$s",
     3, "", "no trace was written: the run did not end"},
    {"ora run --trace missing/t -e 1", 4, "1\n", "cannot write missing/t"},
    {"ora run -e 'def f() = 1 | Rwait(1) >> f() # f()' >/dev/full", 4, "", "No space left"},
};

TEST_COMMANDS(exit_statuses_say_how_a_run_went, runs)

static const CommandRow prompts[] = {
    {"printf 'Ann\\r\\nBob' | ora run -e 'Prompt(\"a\") >a> Prompt(\"b\") >b> (a, b, Prompt(\"c\") "
     "; 0)'",
     0, "(\"Ann\", \"Bob\", 0)\n", ""},
    {"printf '\\357\\273\\277a\\n\\ncaf\\351\\n' | ora run -e 'collect(lambda() = repeat(lambda() "
     "= Prompt(\"\") >s> Rwait(1) >> s))'",
     0, "[\"a\", \"\", \"caf\xC3\xA9\"]", ""},
    {"echo 1 | ora run -e '--! Prompt answers 2\nPrompt(\"\")'", 0, "2", ""},
    {"echo 1 | ora run -e 'import site Ask = \"orc.lib.util.Prompt\" # Ask(\"\")'", 0, "\"1\"", ""},
    /* A call that is pruned takes no line. */
    {"printf 'a\\nb\\n' | ora run -e 'Let(Prompt(\"\") | Prompt(\"\")) >> Prompt(\"\")'", 0,
     "\"b\"", ""},
    /* A line that is there beats a timer, and one that never comes does not. */
    {"echo a | ora run -e 'Let(Prompt(\"\") | Rwait(9000) >> 0)'", 0, "\"a\"", ""},
    {"mkfifo in; ora run -e 'Let(Prompt(\"\") | Rwait(20) >> Rtime())' 0<> in", 0, "20", ""},
    {"mkfifo in; ora run --timeout 0.1 -e 'Println(1) >> Prompt(\"\")' 0<> in", 3, "1",
     "incomplete"},
    {"echo a | ora run -e 'def f() = signal >> f() # Let(f() | Prompt(\"\"))'", 0, "\"a\"", ""},
    {"echo a | ora run --trace t -e 'Prompt(\"\")'", 3, "\"a\"", "a trace cannot hold the input"},
};

TEST_COMMANDS(prompt_reads_lines, prompts)

static const CommandRow on_threads[] = {
    {"ora run -j 3 -e 'def f(n) = if n <: 2 then n else f(n - 1) + f(n - 2) # map(f, [15, 16, "
     "17])'",
     0, "[610, 987, 1597]", ""},
    {"ora run -j 2 -e 'def f(s) = s + s >t> f(t) # f(\"a\")'", 3, "", "incomplete"},
    {"ora run -j 2 --timeout 0.1 -e 'def f() = signal >> f() # f() | f()'", 3, "", "incomplete"},
    {"ora run -j 2 --real-time -e 'def f() = signal >> f() # Let(f() | Rwait(10) >> 1)'", 0, "1",
     ""},
    {"ora run -j 2 -e 'def f() = Cell() >c> c? # f()'", 1, "", "c.read() waits for a write"},
    {"ora run -j 2 --trace t -e 'def f() = 1 # f()' && ora replay t", 0, "confirmed", ""},
};

TEST_COMMANDS(a_run_on_threads_ends_as_any_other, on_threads)
