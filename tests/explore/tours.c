/* The search of histories that keeps no table. */
#include "tests/harness.h"
#include "tests/props/planted.h"

#include "props/claims/touring.h"
#include "props/hunt/audit/tours.h"

#define XY "val x = Ref(0) val y = Ref(0) # "
#define READ_TWICE "Ref(0) >r> (atomic (r? >> r?) | r := 1)"

typedef struct {
    TourEnd end;
    Claims violated;
    size_t executions;
} Seen;

static Seen toured(const char *text, Claims claims, TourMethod method, size_t jobs) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Decision decision;
    TourEnd end = tour_claims(program, &(ClaimQuestion){claims, .max_events = 2000, .jobs = jobs},
                              method, &decision);
    Seen seen = {end, decision.violated, decision.states};
    decision_free(&decision);
    program_free(program);
    return seen;
}

enum { CONJECTURES = 1 << CLAIM_BUBBLE | 1 << CLAIM_CONSISTENCY };

static const struct {
    const char *program;
    size_t executions;
} families[] = {
    {"upto(8) >> Ref(0) >r> atomic (r := r? + 1)", 1},
    {"val r = Table(5, lambda(_) = Ref(0)) # upto(5) >i> atomic (r(i) := 1 >> r((i + 1) % 5)?)",
     31},
};

TEST_TABLE(there_is_one_execution_for_each_graph, families) {
    for (size_t jobs = 1; jobs <= 3; jobs += 2) {
        Seen seen = toured(families[row].program, CONJECTURES, TOUR_WHOLE_BODIES, jobs);
        ck_assert_int_eq(seen.end, TOUR_FINISHED);
        ck_assert_uint_eq(seen.violated, 0);
        ck_assert_uint_eq(seen.executions, families[row].executions);
    }
}

TEST(plain_calls_beside_a_transaction_need_single_steps) {
    const char *program = XY "atomic (x?, y?) | ((stop << x := 1) ; y := 1)";
    ck_assert_int_eq(toured(program, CONJECTURES, TOUR_WHOLE_BODIES, 1).end, TOUR_PREMISE_FAILED);
    ck_assert_uint_eq(toured(program, CONJECTURES, TOUR_SINGLE_STEPS, 1).violated,
                      1 << CLAIM_BUBBLE);
}

static const struct {
    Fault fault;
    const char *program;
    Claim claim;
} faults[] = {
    {FAULT_SNAPSHOT_SEES_TOO_MUCH, READ_TWICE, CLAIM_BUBBLE},
    {FAULT_SNAPSHOT_SEES_TOO_MUCH, XY "atomic (x? >> y?) | atomic (x := 1 >> y := 1)",
     CLAIM_BUBBLE},
    {FAULT_COMMIT_IGNORES_CONFLICT, XY "atomic (x := 1) | atomic (x := 2) >> x?",
     CLAIM_CONSISTENCY},
    {FAULT_VERSION_DROPPED, XY "atomic (x?, y?) | x := 1 >> y := 1", CLAIM_BUBBLE},
    {FAULT_STALE_READ, XY "atomic (x := 1) >> atomic (x?)", CLAIM_COHERENCE},
};

/* Whole bodies must find the fault, or else notice that they cannot be trusted. */
TEST_TABLE(a_tour_does_not_assume_what_it_checks, faults) {
    plant_fault(faults[row].fault);
    Seen whole = toured(faults[row].program, 1U << faults[row].claim, TOUR_WHOLE_BODIES, 1),
         single = toured(faults[row].program, 1U << faults[row].claim, TOUR_SINGLE_STEPS, 1);
    ck_assert(whole.violated || whole.end != TOUR_FINISHED);
    ck_assert(single.violated || single.end == TOUR_GAVE_UP);
}

static const char *const awkward[] = {
    "Semaphore(1) >s> (atomic (s.acquire()) (0) | s.acquire() >> s.release())",
    XY "Let(x := 1 | y? | 2) >> x? | y := 1",
    XY "((Let(a, b) ; y := 1) <a< x? >> stop <b< x := 1 >> stop) | atomic (y?)",
    XY "atomic (x := 1 | Abort()) (y?) | atomic (x? >v> y := v)",
    XY "atomic (atomic (x := 1) (0) | x := 2) (1) | x?",
    XY "Print(1) >> x := 1 | Print(2) >> x?",
    XY "atomic (x := 1) (y := 1) | atomic (x := 2) (0)",
    XY "atomic (x := 1 >> y?) (0) | atomic (x := 2) (0)",
    XY "Let(atomic (x? >> y?) (0) | 1)",
    XY "Let(x? >> stop | y?)",
    XY "def p(0) = y? def p(n) = Let(x? >> stop | p(n - 1)) # p(2)",
    XY "def p(a, b) = Let(a? >> stop | b?) # p(x, y) | p(y, x)",
    XY "def p() = x := 1 # p() | p() | x?",
    XY "Semaphore(0) >s> (Let(y? | s.acquire() >> x := 1) | s.release())",
    "Ref() >e> (atomic (e?) (0) | atomic (e := 1) (0))",
    "Ref() >e> (atomic (e.readX() ; 0) (1) | atomic (e.readD() ; 0) (1))",
    XY "atomic (x := 1 >> Abort()) (y := 1) | atomic (x?) (0)",
    XY "val z = Ref(0) # ((Let(x? >v> z := v >> stop | g) | g >> x := 1) <g< y?)",
    "Ref() >e> (atomic (e := 1 >> stop | (e.readX() ; 0)) (1) | atomic (e.readD() ; 2) (3))",
    XY "Guard() >g> (def p() = g() # ((v >> p() >> y := 1 | p() >> x := 1) <v< (1 | 2)))",
    "Semaphore(1) >s> (atomic (s.acquireD() >> 1 / 0) (3) | atomic (s.acquireD()) (4))",
};

TEST_TABLE(a_tour_has_the_graphs_of_the_table, awkward) {
    Budget budget = {0};
    Program *program = compile(&budget, awkward[row], DIALECT_ORA);
    for (unsigned repairs = NO_REPAIRS; repairs <= ALL_REPAIRS; repairs += ALL_REPAIRS)
        ck_assert(
            tours_agree(program, (RuleOptions){.repairs = repairs}, 20000, &(Random){0}, NULL));
    program_free(program);
}

#define RING                                                                                       \
    "-e 'val r = Table(4, lambda(_) = Ref(0)) # upto(4) >i> atomic (r(i) := 1 >> r((i + 1) % "     \
    "4)?)' "

static const CommandRow commands[] = {
    {"ora check " RING, 0, "2 hold", ""},
    {"ora graph " RING "> a; ora graph " RING "--jobs 1 | cmp - a", 0, "",
     "ora: 5 distinct graphs"},
};

TEST_COMMANDS(commands_take_tours, commands)
