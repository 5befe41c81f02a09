/* Each rule fires, and each side condition stops it, on the literal rules with no reduction. */
#include "tests/semantics/steps.h"

/* In the second program a premise or a side condition stops the rule. */
static const struct {
    const char *fires, *stopped;
} rules[FIRST_EXTENSION_RULE] = {
    [RULE_HALTPAR] = {"stop | stop ; 1", "Cell() >c> (stop | c? ; 1)"},
    [RULE_HALTSEQ] = {"stop >> 1 ; 2", "Cell() >c> (c.read >m> m ; 2)"},
    [RULE_HALTDEF] = {"(def f() = 1 # stop) ; 2", "(def f() = 1 # 3) ; 2"},
    [RULE_HALTCALL] = {"stop(1) ; 2", "Let(1) ; 2"},
    [RULE_HALTARG] = {"Let(1, stop) ; 2", "def f(x) = 1 # f(stop) ; 2"},
    [RULE_HALTSTOP] = {"stop ; 1", "1 ; 2"},
    [RULE_HALTVERSIONED] = {"atomic (stop) (0) ; 2", "atomic (1) (0) ; 2"},
    [RULE_SITECALL] = {"Let(1)", "Let(1, stop)"},
    [RULE_SITERETURN] = {"Let(1)", "atomic (Abort()) (stop)"},
    [RULE_PUBLISH] = {"1", "stop"},
    [RULE_DEFSCOPE] = {"def f() = 1 # 2", "def f() = 1 # f"},
    [RULE_DEFCLOSE] = {"def f() = 1 # 2", "(def f() = x # 2) <x< Cell()?"},
    [RULE_DEFCALL] = {"def f(x) = x # f(1)", "def f(x) = x # f(1, 2)"},
    [RULE_PARL] = {"1 | stop", "stop | 1"},
    [RULE_PARR] = {"stop | 1", "1 | stop"},
    [RULE_SEQN] = {"Let(1) >> stop", "1 >> stop"},
    [RULE_SEQV] = {"1 >x> x", "Ift(false) >> 1"},
    [RULE_OTHERN] = {"Let(1) ; 2", "1 ; 2"},
    [RULE_OTHERV] = {"1 ; 2", "Ift(false) ; 2"},
    [RULE_OTHERH] = {"stop ; 2", "1 | stop ; 2"},
    [RULE_PRUNEL] = {"1 << 2", "x <x< 2"},
    [RULE_PRUNEN] = {"x <x< Let(1)", "x <x< 1"},
    [RULE_PRUNEV] = {"x <x< 1", "x <x< Ift(false)"},
    [RULE_PRUNEZ] = {"x <x< stop", "x <x< stop | 1"},
    [RULE_VERSIONED] = {"atomic (1) (0)", "1 >x> x"},
    [RULE_TRANSBEGIN] = {"atomic (1) (x) <x< Cell()?", "atomic (stop >> x) (1) <x< Cell()?"},
    [RULE_TRANSN] = {"atomic (Let(1)) (0)", "atomic (1) (0)"},
    [RULE_TRANSV] = {"atomic (1) (0)", "atomic (Ift(false)) (0)"},
    [RULE_TRANSCOMMIT] = {"atomic (stop) (0)", "atomic (1 | Cell()?) (0)"},
    [RULE_TRANSABORT] = {"atomic (Abort()) (0)", "atomic (1) (0)"},
    [RULE_PURESITE] = {"1 + 2", "Ref()"},
    [RULE_ENVTAU] = {"stop ; stop", "1"},
    [RULE_ENVPUB] = {"1", "1 >> stop"},
    [RULE_ENVCALL] = {"Let()", "def f() = 1 # f()"},
    [RULE_ENVPROCESS] = {"Let()", "atomic (Abort()) (stop)"},
    [RULE_ENVRESPOND] = {"Let()", "atomic (Abort()) (stop)"},
    [RULE_ENVINIT] = {"atomic (1) (0)", "stop >> atomic (1) (0)"},
    [RULE_ENVCOMMIT] = {"atomic (1) (0)", "Ref(0) >r> Cell() >c> atomic (r := 1 >> c?) (0)"},
    [RULE_ENVABORT] = {"Guard() >g> (atomic (g()) (0) | g())", "Guard() >g> atomic (g()) (0)"},
    [RULE_IMAGE] = {"Guard() >g> g()", "Guard()"},
    [RULE_SNAPSHOT_ROOT] = {"Guard() >g> g()", "Guard()"},
    [RULE_SNAPSHOT_REACHED] = {"Guard() >g> atomic (g() >> g()) (0)",
                               "Guard() >g> atomic (g()) (0)"},
    [RULE_SNAPSHOT_ADVANCE] = {"Guard() >g> atomic (g()) (0)", "Guard() >g> g()"},
    [RULE_BOUNDARY] = {"Guard() >g> atomic (g()) (0)", "Guard()"},
    [RULE_OBSERVE] = {"Guard() >g> g()", "Guard()"},
    [RULE_GRAFT] = {"Guard() >g> atomic (g()) (0)", "Ref(0) >r> atomic (r?) (0)"},
    [RULE_BOUNDARY_STAR] = {"atomic (1) (0)", "atomic (Abort()) (0)"},
    [RULE_COMMIT] = {"atomic (1) (0)", "atomic (Abort()) (0)"},
    [RULE_CONFLICT] = {"Guard() >g> (atomic (g()) (0) | g())",
                       "Ref(0) >r> (atomic (r?) (0) | r := 1)"},
    [RULE_ABORTSITE] = {"atomic (Abort()) (0)", "Abort() | atomic (1) (0)"},
    [RULE_ABORTSITEROOT] = {"Abort()", "atomic (Abort()) (0)"},
    [RULE_GUARDSITE] = {"Guard()", "Guard(1)"},
    [RULE_GUARDSITEV] = {"Guard() >g> g()", "Guard()"},
    [RULE_GUARDSITEN] = {"Guard() >g> g() >> g()", "Guard() >g> g()"},
    [RULE_REFNSITE] = {"Ref()", "Ref(1)"},
    [RULE_REFVSITE] = {"Ref(1)", "Ref()"},
    [RULE_READSITE] = {"Ref(1)?", "Ref()?"},
    [RULE_WRITESITE] = {"Ref() := 1", "Cell() := 1"},
    [RULE_CELLSITE] = {"Cell()", "Cell(1)"},
    [RULE_CELLSETNSITE] = {"Cell() := 1", "Ref() := 1"},
    [RULE_CELLSETVSITE] = {"Cell() >c> c := 1 >> c := 2", "Cell() := 1"},
    [RULE_CHANNELSITE] = {"Channel()", "Channel(1)"},
    [RULE_GETSITE] = {"Channel() >c> c.put(1) >> c.get()", "Channel().get()"},
    [RULE_PUTSITE] = {"Channel().put(1)", "Channel().put()"},
    [RULE_SEMAPHORESITE] = {"Semaphore(0)", "Semaphore(-1)"},
    [RULE_ACQUIRESITE] = {"Semaphore(1).acquire()", "Semaphore(0).acquire()"},
    [RULE_RELEASESITE] = {"Semaphore(0).release()", "Semaphore(0)"},
};

TEST_TABLE(each_rule_fires_and_is_stopped, rules) {
    ck_assert_msg(fires((Rule)row, rules[row].fires, PRINTED), "%s does not fire in %s",
                  rule_name((Rule)row), rules[row].fires);
    ck_assert_msg(!fires((Rule)row, rules[row].stopped, PRINTED), "%s fires in %s",
                  rule_name((Rule)row), rules[row].stopped);
}

TEST(a_derivation_runs_from_the_environment_to_the_axiom) {
    assert_contains(steps_of("atomic (Let(7) | stop) (0)", PRINTED),
                    "k1 ▷ Let(7) in t1: ENVCALL, TRANSN, PARL, SITECALL,");
}

/* ONE publishes at version 1. */
#define ONE "atomic (1) (0)"

static const struct {
    const char *program;
    unsigned repairs;
    const char *present, *absent;
} labels[] = {
    /* SITECALL takes the greatest version of the site and its arguments; PRUNEV carries it there.
     */
    {"Let(2, x) <x< " ONE, 0, "Let(2, 1) at 1:", "Let(2, 1):"},
    {"f(2) <f< " ONE " >> Let", 0, "Let(2) at 1:", "Let(2):"},
    /* PRUNEV gives a version only to what uses x; SEQV and OTHERH give it to everything. */
    {"7 <x< " ONE, 0, "!7:", "!7 at"},
    {ONE " >> 7", 0, "!7 at 1:", "!7:"},
    {ONE " >> stop ; 7", 0, "!7 at 1:", "!7:"},
    /* PRUNEZ, HALTCALL, HALTPAR and HALTDEF pass it on. */
    {"(x(1) | stop ; 7) <x< " ONE " >> stop", 0, "!7 at 1:", "!7:"},
    /* HALTARG may take either stop. */
    {"(Let(x, stop) ; 7) <x< " ONE " >> stop", 0, "!7 at 1:", "!7 at 2"},
    {"(Let(x, stop) ; 7) <x< " ONE " >> stop", 0, "!7:", "!7 at 2"},
    /* Fig. 7.10, for a definition that has x free and for one that has not. */
    {"(def f() = 7 | stop >> x # f()) <x< " ONE, 0, "!7 at 1:", "!7:"},
    {"(def f() = 7 # f()) <x< " ONE, 0, "!7:", "!7 at"},
    /* Fig. 7.10, for atomic. Fig. 7.8 keeps the version out of the transaction. */
    {"atomic (Let(x) >> Abort()) (7) <x< " ONE, 0, "!7 at 1:", "!7:"},
    {"atomic (Let(x) >> Abort()) (7) <x< " ONE, 0, "Let(1) in t2:", "in t2 at"},
    {"atomic (Abort()) (7 | stop >> x) <x< " ONE, 0, "!7:", "!7 at"},
    /* ENVINIT counts among siblings. */
    {ONE " >> atomic (" ONE ") (0)", 0, "commit t2 at 2:", "commit t2 at 1"},
    {ONE " >> atomic (" ONE ") (0)", 0, "commit t2.t3 at 1:", "t3 at 2"},
    /* A read takes the state's version, and a write the boundary. */
    {"Ref(0) >r> (atomic (r?) (0) >> stop | r := 1)", 0, "signal at 1: ENVPROCESS, WRITESITE",
     "signal at 2"},
    {"Ref(0) >r> (atomic (r?) (0) >> stop | r?)", 0, "!0:", "!0 at"},
    {"Ref(0) >r> (atomic (r := 1) (0) >> stop | r?)", 0, "!1 at 1:", "!1:"},
    /* BOUNDARY* rises to a participant's boundary. */
    {"Ref(0) >r> (atomic (r := 1) (0) | atomic (r?) (0))", 0, "commit t1 at 2:", "at 3"},
    /* Each defect, and its repair. */
    {"(stop << " ONE ") ; 7", 0, "!7:", "!7 at"},
    {"(stop << " ONE ") ; 7", 1 << REPAIR_PRUNE_VERSION, "!7 at 1:", "!7:"},
    {"(stop << " ONE " >> stop) ; 7", 1 << REPAIR_PRUNE_VERSION, "!7 at 1:", "!7:"},
    {"atomic (Abort()) (7)", 0, "!7:", "!7 at"},
    {"atomic (Abort()) (7)", 1 << REPAIR_ABORT_VERSION, "!7 at 1:", "!7:"},
    {"(f(stop) ; 7) <f< " ONE " >> Let", 0, "!7:", "!7 at"},
    {"(f(stop) ; 7) <f< " ONE " >> Let", 1 << REPAIR_HALT_VERSION, "!7 at 1:", "!7:"},
};

TEST_TABLE(versions_travel_as_the_figures_say, labels) {
    const char *steps =
        steps_of(labels[row].program, (Setup){.rules.repairs = labels[row].repairs});
    assert_contains(steps, labels[row].present);
    assert_lacks(steps, labels[row].absent);
}

static const struct {
    const char *program;
    unsigned repairs;
    const char *outcomes;
} behaviours[] = {
    /* DEFCLOSE waits for the free variables, and DEFCALL for nothing. */
    {"val c = Cell() # val x = c? # def f() = c := 1 >> x # f()", 0, "(nothing)  [blocked]"},
    {"val c = Cell() # def f(x) = c := 1 >> x # f(c?)", 0, "1"},
    /* Substitution does not capture. */
    {"def f(a, n) = if n = 0 then a else (f(b, 0) + a <b< 10) # f(b, 1) <b< 1", 0, "11"},
    /* ENVPROCESS answers a call once, even one that was pruned. */
    {"Channel() >c> c.put(1) >> c.get() >> c.get()", 0, "(nothing)  [blocked]"},
    {"Ref(0) >r> (x <x< (1 | r := 5)) >> r?", 0, "0 / 5"},
    /* A late write leaves two states, on which OBSERVE is undefined. */
    {"Ref(0) >r> atomic (Let(1 | r := 1)) (0) >> r := 2 >> r?", 0, "(nothing)  [blocked] / 2"},
    {"Ref(0) >r> atomic (Let(1 | r := 1)) (0) >> r := 2 >> r?", 1 << REPAIR_LATE_CALL, "2"},
    /* So is GRAFT: the transaction can then neither commit nor abort. */
    {"Ref(0) >r> atomic (atomic (Let(1 | r := 1)) (0) >> r := 2) (3)", 0,
     "(nothing)  [blocked] / signal"},
    /* IMAGE hides what has not committed, at any depth. */
    {"Ref(0) >r> atomic (atomic (r := 1) (0) >> Abort()) (r?)", 0, "0"},
    {"Ref(0) >r> atomic (atomic (r := 1) (0) >> r?) (9) >v> (v, r?)", 0, "(1, 1)"},
    /* A snapshot stands once it is taken. */
    {"Ref(0) >r> (atomic (r? >v> (v, r?)) (9) | r := 1 >> stop)", 0, "(0, 0) / (1, 1)"},
    /* GRAFT passes a resource that the transaction made. */
    {"atomic (Channel() >c> c.put(4) >> c) (9) >c> c.get()", 0, "4"},
    /* COMMIT adds the merged state. */
    {"Semaphore(2) >s> (atomic (s.acquire()) (9) & s.acquire()) >> (1 | s.acquire())", 0,
     "1  [blocked]"},
    /* Abort ends the innermost transaction only. */
    {"atomic (atomic (Abort()) (1) | 2) (3)", 0, "1 | 2"},
};

TEST_TABLE(judgments_decide_outcomes, behaviours) {
    for (Reduction reduction = REDUCE_FULL; reduction <= REDUCE_NONE; reduction++)
        ck_assert_str_eq(
            outcomes(behaviours[row].program,
                     (Setup){.rules.repairs = behaviours[row].repairs, .reduction = reduction}),
            behaviours[row].outcomes);
}

TEST(the_manual_lists_every_rule) {
    const char *manual = shell("cat $ROOT/docs/semantics.md").out;
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        assert_contains(manual, format("| %s |", rule_name(rule)));
}
