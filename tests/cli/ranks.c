/* Remote definitions, and ora-mpi on Open MPI. PROGRAMS=100 tries more. */
#include "tests/explore/spread.h"
#include "tests/harness.h"

#include "support/json.h"

#define F "--! f remote\n"
#define MPI "timeout 100 mpirun -n 3 ora-mpi "

static const struct {
    const char *text, *outcomes;
} programs[] = {
    {F "def f(x) = 1 # f(stop) ; 2", "2"},
    {F "def f(x) = Rtime() # f(Rwait(5))", "5"},
    {F "def f(0) = 0 # def f(n) = n + f(n - 1) # f(3)", "6"},
    {F "def f(r) = 1 # f({. a = [Ref(0)] .})",
     "(nothing)  [error t:2:1: f is remote, so it cannot be given a resource (<Ref>)]"},
    {F "val c = Cell() # def f() = c? # f()",
     "(nothing)  [error t:2:18: f is remote, so it cannot use a "
     "variable that holds a resource (<Cell>)]"},
    {F "def f() = Channel().get # f()",
     "(nothing)  [error t:2:1: f is remote, so it cannot publish a resource (<Channel>)]"},
    {F "def f() = 1 # def g() = f() # atomic g()",
     "(nothing)  [error t:2:1: f is remote, so it cannot be called inside atomic]"},
    {F "def f() = Ref(1) >r> atomic (r := 2) >> r? # f()", "2"},
};

TEST_TABLE(every_engine_makes_a_remote_call_alike, programs) {
    ck_assert_str_eq(outcomes(programs[row].text, PRINTED), programs[row].outcomes);
    ck_assert_str_eq(outcomes(programs[row].text, (Setup){.reduction = REDUCE_NONE}),
                     programs[row].outcomes);
}

TEST(a_line_that_makes_nothing_remote_is_noticed) {
    assert_diagnostic("--! fibb remote\ndef fib() = 1 # 1", DIALECT_ORC2,
                      "warning: this line has no effect, since no 'def' has that name; did you "
                      "mean '--! fib remote'?");
    assert_diagnostic("--! map remote\nmap(abs, [])", DIALECT_ORC2,
                      "warning: this line has no effect, since no 'def' is named 'map'");
    assert_diagnostic("-- ! f remote\ndef f() = 1 # 1", DIALECT_ORC2,
                      "warning: this line has no effect; it should be '--! f remote'");
    assert_diagnostic(F "def class f() = stop # 1", DIALECT_ORC2, "cannot be remote");
}

TEST(a_trace_through_a_remote_call_replays) {
    write_file("p.orc", F "def f(x) = x + 1 # f(1)");
    assert_ran("ora run p.orc --trace t.json && ora replay t.json", 0,
               "confirmed: the outcome is 2", "");
}

TEST(all_that_a_slave_shows_comes_back) {
    write_file("part.inc", "def twice(x) = x * 2\n");
    write_file("p.orc", F "include \"part.inc\"\nval k = 1\ndef f(n) = twice(n) + k | "
                          "Println(\"hi\") >> n / 0 | Cell()?\nf(Read(Prompt(\"n\")))");
    Ran ran = shell("echo 20 | " MPI "-D k=2 p.orc");
    ck_assert_int_eq(ran.status, 1);
    assert_contains(ran.out, "42\n");
    assert_contains(ran.out, "hi\n");
    assert_contains(ran.err, "p.orc:4:44: error: division by zero");
    assert_contains(ran.err, "p.orc:4:52: Cell@4:52.read() waits for a write");
}

TEST(with_no_slave_the_calls_run_at_the_master) {
    write_file("p.orc", F "def f() = 7 # f()");
    assert_ran("mpirun -n 1 ora-mpi --json p.orc", 0, "\"remote_calls\": 0", "");
    assert_ran(MPI "-e '1 +'", 2, "", "<text>:1:4: error");
}

static const char *joined(const json_t *outcome) {
    Text text = {0};
    json_write_line(&text, json_deep_copy(outcome));
    return keep(&text);
}

TEST_TIMES(generated_programs_on_three_ranks_have_outcomes_of_the_rules, 2) {
    Random random = {.seed = (uint64_t)row + 2 * setting("SEED", 0)};
    size_t wanted = MAX(setting("PROGRAMS", 200) / 100, 1), sent = 0;
    for (size_t compared = 0; compared < wanted || sent == 0;) {
        const char *text = program_with_remotes(&random);
        write_file("p.ora", text);
        json_t *rules =
            json_loads(shell("ora explore --json --max-states 3000 p.ora").out, 0, NULL);
        if (json_is_true(json_object_get(rules, "complete")) &&
            json_is_false(json_object_get(rules, "endless"))) {
            json_t *run = json_loads(shell(MPI "--json --seed %zu p.ora", compared++).out, 0, NULL);
            ck_assert_msg(run, "no answer for:\n%s", text);
            assert_contains(joined(json_object_get(rules, "outcomes")),
                            joined(json_object_get(run, "outcome")));
            sent += (size_t)json_integer_value(json_object_get(run, "remote_calls"));
            json_decref(run);
        }
        json_decref(rules);
    }
}

/* Each rank leaves its process's number in a file, and the slaves work for ever. */
static Ran with_signal(const char *signal, int rank) {
    write_file("p.orc", F "def spin() = signal >> spin()\ndef f() = Println(\"begun\") >> "
                          "spin()\nf() | f() ; \"finished\"");
    return shell(
        "timeout 100 mpirun -n 3 sh -c 'echo $$ > $OMPI_COMM_WORLD_RANK; exec ora-mpi p.orc' > log "
        "&\n"
        "for _ in $(seq 600); do [ \"$(grep -c begun log)\" = 2 ] && break; sleep 0.1; done\n"
        "kill -%s $(cat %d); wait $!; status=$?; cat log; exit $status",
        signal, rank);
}

static const struct {
    const char *signal;
    int rank;
    const char *said;
} deaths[] = {{"KILL", 2, ""},
              {"KILL", 0, ""},
              {"STOP", 1, "rank 1 is lost: it has been silent for 10 seconds"}};

TEST_TABLE(the_death_of_a_rank_is_a_failure, deaths) {
    enum { TIMED_OUT = 124 };
    Ran ran = with_signal(deaths[row].signal, deaths[row].rank);
    ck_assert_msg(ran.status != 0 && ran.status != TIMED_OUT, "status %d: %s", ran.status, ran.err);
    assert_contains(ran.out, "begun\nbegun\n");
    assert_lacks(ran.out, "finished");
    assert_contains(ran.err, deaths[row].said);
}
