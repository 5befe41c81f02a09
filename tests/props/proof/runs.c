/* Executions of the engine are runs of the model, and those of a faulty engine are not. */
#include "props/hunt/generator/generate.h"
#include "tests/harness.h"
#include "tests/props/planted.h"
#include "tests/props/proof/model_run.h"

static const char *const merging[] = {
    "Semaphore(2) >s> atomic (atomic (s.acquire()) | atomic (s.release()) | s.acquire())",
    "Channel() >c> c.put(1) >> atomic (atomic (c.put(Ref(1))) | atomic (c.get())) >> c.get()",
};

TEST_TABLE(the_model_has_runs_with_nested_commits_and_merges, merging) {
    Random random = {.seed = 1};
    size_t both = 0;
    for (size_t n = 0; n < 20 && both < 2; n++) {
        ModelRun run = follow_execution(merging[row], ALL_REPAIRS, &random);
        ck_assert_msg(!run.refusal, "%s is false", run.refusal);
        both += run.merges > 0 && run.deep_commits > 0;
    }
    ck_assert_uint_eq(both, 2);
}

static const char *const with_added_rules[] = {
    "Ref(0) >x> (x := 1 | atomic ({. apply = x.write .}(2) >> Println(x.readD()) >> Random(2)))",
    "Ref(0) >x> (atomic (x := 1) (stop) | upto(4) >> Let() >> Let() >> x.readD())",
    "Ref(0) >r> (def f() = r? # Ref(f) >s> atomic (s? >g> g()) | Let(f))",
    "def f(n) = if n = 0 then Ref(n) else g(n - 1)\ndef g(n) = atomic (f(n))\n"
    "f(2) >r> (r? | f(1, 2) | Rwait(1) >> Rtime())",
};

TEST_TABLE(the_added_rules_that_are_covered_are_steps_of_the_model, with_added_rules) {
    Random random = {.seed = 1};
    for (size_t n = 0; n < 3; n++) {
        ModelRun run = follow_execution(with_added_rules[row], ALL_REPAIRS, &random);
        ck_assert_msg(!run.refusal, "%s is false", run.refusal);
    }
}

TEST_TIMES(executions_of_generated_programs_are_runs_of_the_model, 4) {
    Random random = {.seed = (uint64_t)row};
    for (size_t n = 0; n < setting("EXECUTIONS", 12); n++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, row % 2 ? random_litmus(&arena, &random, 0, 20)
                                    : random_sketch(&arena, &random, 0, 20));
        const char *source = keep(&text),
                   *refusal = follow_execution(source, ALL_REPAIRS, &random).refusal;
        ck_assert_msg(!refusal, "%s is false in\n%s", refusal, source);
        arena_free(&arena);
    }
}

#define XY "Ref(0) >x> Ref(0) >y> "
#define WITHOUT(repair) (ALL_REPAIRS & ~(1U << REPAIR_##repair))

static const struct {
    Fault fault;
    unsigned repairs;
    const char *program;
} faulty[] = {
    {FAULT_SNAPSHOT_SEES_TOO_MUCH, ALL_REPAIRS, XY "(atomic (x? >> y? >> x?) | y? >> x := 1)"},
    {FAULT_COMMIT_IGNORES_CONFLICT, ALL_REPAIRS, XY "(atomic (x := 1) | atomic (x := 2))"},
    {FAULT_VERSION_DROPPED, ALL_REPAIRS, XY "atomic (x := 1) >> y := 1"},
    {FAULT_STALE_READ, ALL_REPAIRS, XY "x := 1 >> x?"},
    {FAULT_NONE, WITHOUT(LATE_CALL), XY "atomic (Abort() | x?)"},
    {FAULT_NONE, WITHOUT(PRUNE_VERSION), XY "(stop << atomic (x?) ; y := 1)"},
    {FAULT_NONE, WITHOUT(ABORT_VERSION), XY "atomic (x? >> Abort()) (y := 1)"},
    {FAULT_NONE, WITHOUT(HALT_VERSION), XY "((f(stop) ; y := 1) <f< atomic (x?) >> Let)"},
};

TEST_TABLE(the_model_refuses_a_fault_in_the_rules, faulty) {
    Random random = {.seed = 1};
    bool refused = false;
    plant_fault(faulty[row].fault);
    for (size_t n = 0; n < 60 && !refused; n++)
        refused = follow_execution(faulty[row].program, faulty[row].repairs, &random).refusal;
    ck_assert(refused);
}
