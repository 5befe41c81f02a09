/* Each clause of the contract, on a history that breaks it. */
#include "props/claims/contract.h"
#include "semantics/rules/orchestration.h"
#include "tests/harness.h"

typedef enum { AS_IT_IS, TOO_HIGH, TOO_LOW, CAUSE_RUNS, CAUSE_IS_LATE, CREATION_HIDDEN } Damage;

/* The first steps in order, until the last call of `Let` has been issued. */
static Configuration run_to_let(Rules *rules) {
    Configuration at = initial_configuration(rules);
    while (!at.environment || at.environment->kind != EVENT_CALL ||
           !is_site(at.environment->site, SITE_LET) || value_count(at.environment->arguments) < 2) {
        Steps steps = {0};
        all_steps(rules, at, &steps);
        ck_assert_uint_gt(steps.count, 0);
        at = steps.items[0].next;
        VEC_FREE(&steps);
    }
    return at;
}

static const struct {
    const char *program;
    Damage damage;
    Clause clause;
} histories[] = {
    {"atomic (Ref(0)) (stop) >r> Let(r, 1)", AS_IT_IS, CLAUSE_NONE},
    {"atomic (Ref(0)) (stop) >r> Let(r, 1)", TOO_HIGH, CLAUSE_CEILING},
    {"atomic (Ref(0)) (stop) >r> Let(r, 1)", TOO_LOW, CLAUSE_FLOOR},
    {"atomic (Ref(0)) (stop) >r> Let(r, 1)", CAUSE_RUNS, CLAUSE_FINISHED},
    {"atomic (Ref(0)) (stop) >r> Let(r, 1)", CREATION_HIDDEN, CLAUSE_SCOPE},
    {"Ref(0) >r> atomic (Let(r, 1)) (stop)", AS_IT_IS, CLAUSE_NONE},
    {"Ref(0) >r> atomic (Let(r, 1)) (stop)", CAUSE_IS_LATE, CLAUSE_ENTERED},
};

static Configuration damaged(Rules *rules, Configuration at, Damage damage) {
    Events events = {0};
    FOR_EVENTS (e, at.environment)
        VEC_PUSH(&events, e);
    Environment copy = NULL;
    while (events.count > 0) {
        Event e = *VEC_POP(&events);
        if (events.count == 0 && (damage == TOO_HIGH || damage == TOO_LOW))
            e.version = damage == TOO_HIGH ? 2 : 0;
        e.version += damage == CAUSE_IS_LATE && e.kind == EVENT_RETURN;
        if (e.kind == EVENT_INIT && damage == CAUSE_RUNS)
            at.term = term_trans(rules->terms, NULL, e.name, at.term, at.term, at.term);
        if (e.kind != EVENT_COMMIT || damage != CREATION_HIDDEN)
            copy = with_event(rules, copy, e);
    }
    VEC_FREE(&events);
    return (Configuration){copy, at.term};
}

TEST_TABLE(each_clause_can_be_broken, histories) {
    Budget budget = {0};
    Program *program = compile(&budget, histories[row].program, DIALECT_ORA);
    Rules *rules = rules_new(program, (RuleOptions){.repairs = ALL_REPAIRS});
    rules->track_causes = true;
    Configuration at = damaged(rules, run_to_let(rules), histories[row].damage);
    ck_assert_int_eq(breach_in_calls(rules, at, ALL_CLAUSES).clause, histories[row].clause);
    rules_free(rules);
    program_free(program);
}
