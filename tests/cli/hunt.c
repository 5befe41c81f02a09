/* ora hunt, as a user meets it. */
#include "tests/harness.h"

#include <jansson.h>

#define SMALL "ora hunt --rules repaired --enumerate --size 2 "
#define QUICK "ora hunt --rules repaired --size 6 --programs 40 --seed 1 "

static const CommandRow runs[] = {
    {"ora hunt --seed 1 --trace t.json; ora replay t.json", 0, "confirmed: ", ""},
    {"ora hunt --seed 1", 1, "--repair prune-version removes it.", ""},
    {"ora hunt --seed 1 --json", 1, "\"removed_by\": [\n     \"prune-version\"", ""},
    {"ora hunt -p bubble-literal -k --programs 25 --max-states 100", 1, "programs shrank to this",
     ""},
    {"ora hunt --seed 1 --trace no/t.json", 4, "violation found", "cannot write no/t.json"},
    {QUICK "> /dev/full", 4, "", "cannot write to standard output"},
    {QUICK, 0, "40 programs: 40 passed, 0 hit a limit, 0 violated (rules: repaired", ""},
    {QUICK "--max-states 18446744073709551615 --json", 0, "\"max_states\": 9223372036854775807",
     ""},
    {QUICK "-v", 0, " ENVCOMMIT\n", ""},
    {QUICK "--max-states 2", 3, "incomplete: no violation found, but ", ""},
    {SMALL, 3, "max-events: 1\n", ""},
    {SMALL "--json", 3, "\"exhausted\": true", ""},
    {SMALL "--programs 3", 3, "--programs cut the enumeration short", ""},
    {"ora hunt --size 1", 0, "the seed gives no more programs this small", ""},
    {"ora hunt --rules repaired --timeout 0.2", 3, "; stopped by --timeout", ""},
    {"ora hunt --enumerate --size 9 --timeout 0.2 --json", 3, "\"stopped\": \"timeout\"", ""},
    {"timeout --preserve-status -s INT 0.5 ora hunt --rules repaired", 3, "; interrupted", ""},
    {"ora hunt -p buble", 2, "", "did you mean 'bubble'?"},
    {"ora hunt -p terminates --json", 2, "they are consistency, bubble,", ""},
    {"ora hunt a.ora", 2, "", "takes no file"},
    {"ora hunt -e 1", 2, "", "has no option --expression"},
    {"ora hunt --dialect orc2", 2, "", "dialect ora only"},
    {"ora hunt --size 201", 2, "", "--size is at most 200"},
    {"ora hunt --jobs 5000", 2, "", "--jobs is at most"},
    {"ora hunt --seed 18446744073709551615", 2, "", "--seed is at most"},
    {"ora hunt --enumerate --seed 1", 2, "", "takes no --seed"},
    {"ora hunt --shard 3/2", 2, "", "--shard takes I/N"},
    {"ora hunt --shard 0/0", 2, "", "--shard takes I/N"},
    {"ora hunt --shard 1", 2, "", "--shard takes I/N"},
    {QUICK "--shard 2/2", 0, "shard 0/2, by --shard", ""},
    {"PMI_RANK=1 PMI_SIZE=3 " QUICK, 0, "shard 1/3, by PMI_RANK", ""},
    {"SLURM_PROCID=2 SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=4 " QUICK, 0, "shard 2/4, by SLURM", ""},
    {"SLURM_PROCID=2 SLURM_NTASKS=8 " QUICK "--shard 1/1", 0, "40 programs", ""},
    {"PMI_RANK=3 PMI_SIZE=3 " QUICK, 2, "", "name no shard"},
};

TEST_COMMANDS(hunt_runs, runs)

static json_t *answer_in(const char *text) {
    json_t *json = json_loads(text, 0, NULL);
    ck_assert_msg(json, "%.500s", text);
    return json;
}

TEST(the_program_that_is_printed_violates_the_claim) {
    json_t *json = answer_in(shell("ora hunt --seed 3 --json").out);
    const json_t *found = json_array_get(json_object_get(json, "violations"), 0);
    write_file("a.ora", json_string_value(json_object_get(found, "program")));
    const char *claim = json_string_value(json_object_get(found, "property"));
    ck_assert_int_eq(shell("ora check a.ora -p %s", claim).status, 1);
    json_decref(json);
}

TEST(the_output_does_not_depend_on_the_jobs) {
    const char *alone = shell("ora hunt --seed 3 -j1").out;
    assert_contains(alone, "violation found");
    ck_assert_str_eq(shell("ora hunt --seed 3 -j4").out, alone);
}

static json_int_t number_in(const char *file, const char *key) {
    json_t *json = answer_in(read_file(file));
    json_int_t number = json_integer_value(json_object_get(json, key));
    json_decref(json);
    return number;
}

TEST(open_mpi_divides_a_campaign) {
    Ran ran = shell(QUICK "--json > all.json; mpirun --allow-run-as-root --oversubscribe "
                          "--host localhost:2 -n 2 "
                          "sh -c '" QUICK "--json > $OMPI_COMM_WORLD_RANK.json'");
    ck_assert_msg(ran.status == 0, "%s", ran.err);
    ck_assert(number_in("1.json", "shard") == 1 && number_in("1.json", "shards") == 2);
    const char *sums[] = {"programs", "states", "forms"};
    for (size_t i = 0; i < COUNT(sums); i++) {
        json_int_t first = number_in("0.json", sums[i]), second = number_in("1.json", sums[i]);
        ck_assert(first > 0 && second > 0 && first + second == number_in("all.json", sums[i]));
    }
}

/* The counterexamples of docs/conjectures.md say what they violate. */
TEST(the_kept_counterexamples_still_are) {
    assert_ran("ora check $ROOT/tests/programs/counterexamples", 0, "12 hold, 0 violated", "");
    assert_ran("cd $ROOT/tests/programs/counterexamples; ora check --rules repaired late-* stale-* "
               "*-version.ora",
               1, "0 hold, 9 violated", "");
}
