/* Each claim holds where it should, and is violated where it should be. */
#include "tests/harness.h"

#include "explore/executions/execution.h"
#include "explore/rules/history_engine.h"
#include "props/claims/decide.h"
#include "props/claims/history_search.h"
#include "props/claims/violation.h"
#include "props/hunt/generator/generate.h"
#include "tests/props/planted.h"

#define TWO_REFS "val a = Ref(0) # val b = Ref(0) # atomic (a?, b?) | "

/* A violation must also be found again on the unreduced rules. */
static Verdict verdict_of(const char *text, Claim claim, unsigned repairs) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    ClaimQuestion question = {.claims = 1U << claim, .rules.repairs = repairs};
    Decision decision = decide_claims(program, &question);
    Verdict verdict = decision_verdict(&decision, claim);
    if (verdict == VERDICT_VIOLATED) {
        Execution *execution =
            find_violation(program, question.rules, &decision.marks[claim], claim).execution;
        ck_assert_msg(execution && final_violation(execution, claim).found, "no execution for %s",
                      text);
        execution_free(execution);
    }
    decision_free(&decision);
    program_free(program);
    return verdict;
}

/* Violated with all the other repairs on, and mended by this one alone. */
static const struct {
    const char *program;
    Claim claim;
    Repair repair;
} defects[] = {
    {"Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2", CLAIM_CONSISTENCY, REPAIR_LATE_CALL},
    {"Ref(0) >a> Ref(0) >b> atomic (Let(b? | a := 1)) >> a?", CLAIM_BUBBLE, REPAIR_LATE_CALL},
    {TWO_REFS "((stop << a := 1) ; b := 1)", CLAIM_BUBBLE, REPAIR_PRUNE_VERSION},
    {TWO_REFS "((stop << a := 1) ; b := 1)", CLAIM_BUBBLE_NESTED, REPAIR_PRUNE_VERSION},
    {TWO_REFS "((stop << a := 1) ; b := 1)", CLAIM_VERSIONS, REPAIR_PRUNE_VERSION},
    {TWO_REFS "a := 1 | atomic (Ift(a? = 1) >> Abort()) (b := 1)", CLAIM_BUBBLE,
     REPAIR_ABORT_VERSION},
    {TWO_REFS "((f(stop) ; b := 1) <f< a := 1 >> Let)", CLAIM_BUBBLE, REPAIR_HALT_VERSION},
    {TWO_REFS "((f(stop) ; b := 1) <f< a := 1 >> Let)", CLAIM_VERSIONS, REPAIR_HALT_VERSION},
};

TEST_TABLE(each_defect_breaks_a_claim, defects) {
    unsigned repair = 1U << defects[row].repair;
    ck_assert_int_eq(verdict_of(defects[row].program, defects[row].claim, ALL_REPAIRS & ~repair),
                     VERDICT_VIOLATED);
    ck_assert_int_eq(verdict_of(defects[row].program, defects[row].claim, repair), VERDICT_HOLDS);
}

#define READ_TWICE "Ref(0) >r> (atomic (r?, r?) | r := 1)"

static const struct {
    const char *program;
    Claim claim;
    Verdict verdict;
} verdicts[] = {
    {READ_TWICE, CLAIM_BUBBLE, VERDICT_HOLDS},
    {READ_TWICE, CLAIM_COHERENCE, VERDICT_HOLDS},
    {READ_TWICE, CLAIM_BUBBLE_LITERAL, VERDICT_VIOLATED},
    {"atomic (Let(1))", CLAIM_BUBBLE_LITERAL, VERDICT_HOLDS},
    {"Ref(0) >r> atomic (r := 1) >> atomic (r?)", CLAIM_VERSIONS, VERDICT_HOLDS},
    {"Ref(0) >r> atomic (r := 1) >> r := 2 >> atomic (r?)", CLAIM_VERSIONS_LITERAL,
     VERDICT_VIOLATED},
    {READ_TWICE, CLAIM_VERSIONS_LITERAL, VERDICT_HOLDS},
    {"Semaphore(1) >s> (atomic (s.acquire()) (0) | s.acquire() >> s.release())",
     CLAIM_STABLE_CONFLICT, VERDICT_VIOLATED},
    {"Ref(0) >r> (atomic (r := 1) (0) | r := 2 >> r := 0)", CLAIM_STABLE_CONFLICT, VERDICT_HOLDS},
    /* A conflict adds no edge, and HALTARG needs only the stop that it takes. */
    {TWO_REFS "a := 1 | atomic (a := 2) (b := 1)", CLAIM_BUBBLE, VERDICT_HOLDS},
    {TWO_REFS "((Let(v, stop) ; b := 1) <v< a := 1 >> stop)", CLAIM_BUBBLE, VERDICT_HOLDS},
    /* Endless executions never give "holds". */
    {"atomic (Abort())", CLAIM_BUBBLE, VERDICT_INCOMPLETE},
    {"def f() = f() # f() | atomic (1)", CLAIM_CONSISTENCY, VERDICT_INCOMPLETE},
    {"def f() = Let(1) >> f() # f()", CLAIM_BUBBLE, VERDICT_INCOMPLETE},
    {"def f() = f() # f() | Ref(0) >r> atomic (Let(1 | r := 1)) >> r := 2", CLAIM_CONSISTENCY,
     VERDICT_VIOLATED},
    /* A long execution that ends is followed to its end. */
    {"def f(0) = 1 # def f(n) = f(n - 1) # atomic (f(40))", CLAIM_BUBBLE, VERDICT_HOLDS},
};

TEST_TABLE(claims_have_their_verdicts, verdicts) {
    ck_assert_int_eq(verdict_of(verdicts[row].program, verdicts[row].claim, NO_REPAIRS),
                     verdicts[row].verdict);
}

static const struct {
    Fault fault;
    const char *program;
    Claim claim;
} planted[] = {
    {FAULT_SNAPSHOT_SEES_TOO_MUCH, READ_TWICE, CLAIM_BUBBLE},
    {FAULT_COMMIT_IGNORES_CONFLICT, "Ref(0) >r> (atomic (r := 1) (0) | r := 2)", CLAIM_CONSISTENCY},
    {FAULT_VERSION_DROPPED, TWO_REFS "a := 1 >> b := 1", CLAIM_VERSIONS},
    {FAULT_VERSION_DROPPED, TWO_REFS "a := 1 >> b := 1", CLAIM_BUBBLE},
    {FAULT_STALE_READ, "Ref(0) >r> atomic (r := 1) >> r?", CLAIM_COHERENCE},
};

TEST_TABLE(a_claim_catches_each_planted_fault, planted) {
    ck_assert_int_eq(verdict_of(planted[row].program, planted[row].claim, ALL_REPAIRS),
                     VERDICT_HOLDS);
    plant_fault(planted[row].fault);
    Verdict verdict = verdict_of(planted[row].program, planted[row].claim, ALL_REPAIRS);
    plant_fault(FAULT_NONE);
    ck_assert_int_eq(verdict, VERDICT_VIOLATED);
}

static Decision search_with(const char *text, unsigned repairs, Reduction reduction) {
    Budget budget = {.max_states = 4000};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Decision decision = search_claims(
        program, &(ClaimQuestion){CHAPTER_8_CLAIMS, {.repairs = repairs}, reduction, 100, NULL});
    decision_free(&decision);
    program_free(program);
    return decision;
}

/* Faults are planted in turn, since few small programs violate the claims unaided. */
TEST_TIMES(reductions_hide_no_violation, FAULT_COUNT) {
    size_t wanted = setting("PROGRAMS", 200) / FAULT_COUNT, violated = 0;
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    plant_fault((Fault)row);
    for (size_t compared = 0; compared < wanted;) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_sketch(&arena, &random, 0, 8));
        arena_free(&arena);
        const char *program = keep(&text);
        unsigned repairs = random_one_in(&random, 2) ? NO_REPAIRS : ALL_REPAIRS;
        Decision none = strstr(program, "atomic") ? search_with(program, repairs, REDUCE_NONE)
                                                  : (Decision){.stop = STOP_EARLY};
        if (none.stop)
            continue;
        Decision full = search_with(program, repairs, REDUCE_FULL);
        ck_assert_msg(!full.stop && full.violated == none.violated,
                      "repairs %u:\n%s%u, but unreduced %u", repairs, program, full.violated,
                      none.violated);
        violated += none.violated != 0;
        compared++;
    }
    plant_fault(FAULT_NONE);
    ck_assert_uint_gt(violated, 0);
}

TEST(histories_and_states_have_the_same_outcomes) {
    Random random = {.seed = 7 + setting("SEED", 0)};
    for (size_t i = 0; i < setting("PROGRAMS", 300); i++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_sketch(&arena, &random, FEATURE_OUTPUT, 14));
        arena_free(&arena);
        const char *source = keep(&text);
        RuleOptions options = {.repairs = i % 2 ? NO_REPAIRS : ALL_REPAIRS};
        Budget budget = {.max_states = 2000};
        Program *program = compile(&budget, source, DIALECT_ORA);
        HistoryEngine *engine = history_engine_new(program, options, REDUCE_FULL);
        Found states = explore(source, (Setup){.rules = options, .max_states = 300});
        engine->engine.budget->stop = states.stop || states.endless ? STOP_EARLY : STOP_NONE;
        Found histories = search(&engine->engine);
        ck_assert_msg(histories.stop || strcmp(histories.outcomes, states.outcomes) == 0, "%s",
                      source);
        program_free(program);
    }
}
