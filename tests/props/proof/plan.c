/* The obligations add up to an induction, and a verdict follows from them. */
#include "props/laws/proof/theorem.h"
#include "tests/harness.h"

typedef struct {
    Text constants;
    Model model;
    Script script;
    Obligations obligations;
} Listed;

static Listed listed(Plan plan, unsigned repairs) {
    Listed l = {0};
    l.model = model_of((RuleOptions){.repairs = repairs}, &l.constants);
    l.script = model_script(&l.model);
    l.obligations = plan_obligations(plan, &l.model, &l.script);
    return l;
}

static void unlist(Listed *l) {
    obligations_free(&l->obligations);
    script_free(&l->script);
    text_free(&l->constants);
}

/* Whether one of the first `count` obligations proves the fact at each of these steps. */
static bool is_proved(const Obligations *all, size_t count, const char *fact, unsigned steps,
                      const char *rule) {
    bool any = false;
    for (const Obligation *o = all->items; o < all->items + count; o++) {
        if (strcmp(o->fact->name, fact) != 0 || (o->rule && (!rule || strcmp(o->rule, rule) != 0)))
            continue;
        steps &= o->steps == AT_ANY_MOMENT ? 0 : ~o->steps;
        any = true;
    }
    return any && steps == 0;
}

static const char *fault_in_uses(Plan plan, const Obligations *all, size_t index) {
    const Obligation *o = &all->items[index];
    /* The plan has it of every step, and one of them is being taken. */
    bool needs_all = o->steps == AT_ANY_MOMENT;
    const char *uses = o->steps == AT_START ? "" : o->fact->uses;
    for (Chars name; take_name(&uses, &name);) {
        const Fact *used = plan_find(plan, name);
        if (used->kind > FACT_INVARIANT &&
            !is_proved(all, index, used->name, needs_all ? AT_EVERY_STEP : o->steps, o->rule))
            return format("%s uses %s, which is not proved there", o->name, used->name);
        if (strncmp(o->name, "KEEPS-", 6) == 0 && used->kind != FACT_DEFINITION)
            return format("%s, which gives the contract, uses %s", o->name, used->name);
    }
    return NULL;
}

static const char *fault_in_cover(const Obligations *all, const Fact *fact) {
    if (fact->kind == FACT_INVARIANT &&
        !is_proved(all, all->count, fact->name, AT_START | AT_EVERY_STEP, NULL))
        return format("%s lacks a step", fact->name);
    for (size_t i = 0; has_name("GIVES KEEPS-RUNNING", fact->name) && i < ORCHESTRATION_COUNT; i++)
        if (!is_proved(all, all->count, fact->name, orchestration(i).steps, orchestration(i).name))
            return format("%s lacks %s", fact->name, orchestration(i).name);
    return NULL;
}

static const char *fault_in(Plan plan) {
    for (const Fact *fact = plan.items; fact < plan.items + plan.count; fact++) {
        const char *uses = fact->kind == FACT_RESOURCES ? "" : fact->uses;
        for (Chars name; take_name(&uses, &name);)
            if (!plan_find(plan, name))
                return format("there is no %.*s", (int)name.length, name.bytes);
    }
    Listed l = listed(plan, ALL_REPAIRS);
    const char *fault = NULL;
    for (size_t i = 0; i < plan.count && !fault; i++)
        fault = fault_in_cover(&l.obligations, &plan.items[i]);
    for (size_t i = 0; i < l.obligations.count && !fault; i++)
        fault = fault_in_uses(plan, &l.obligations, i);
    unlist(&l);
    return fault;
}

TEST(each_fact_is_proved_wherever_it_is_used) {
    const char *fault = fault_in(proof_plan());
    ck_assert_msg(!fault, "%s", fault);
}

static const struct {
    const char *fact;
    unsigned steps;
    const char *uses, *fault;
} bad_rows[] = {
    {"CEILING", AT_CALL, NULL, "CEILING lacks a step"},
    {"OBSERVES-TOP", AT_READ, NULL, "uses OBSERVES-TOP, which is not proved there"},
    {"SLICE-STAYS", AT_EVERY_STEP, "SLICE-IS-WHOLE", "uses SLICE-IS-WHOLE"},
    {"GIVES", AT_CALL, NULL, "GIVES lacks ENVTAU"},
    {"KEEPS-RUNNING", AT_EVERY_STEP, "RUNNING", "which gives the contract"},
    {"TRANS", AT_ANY_MOMENT, "NOTHING", "there is no NOTHING"},
};

TEST_TABLE(a_plan_with_a_gap_or_a_circle_is_noticed, bad_rows) {
    Plan plan = proof_plan();
    Fact *facts = NEW(Fact, plan.count);
    memory_copy(facts, plan.items, plan.count, sizeof *facts);
    Fact *bad = facts + (plan_find(plan, chars_of(bad_rows[row].fact)) - plan.items);
    bad->steps = bad_rows[row].steps;
    bad->uses = bad_rows[row].uses ? bad_rows[row].uses : bad->uses;
    const char *fault = fault_in((Plan){facts, plan.count});
    assert_contains(fault ? fault : "", bad_rows[row].fault);
    free(facts);
}

TEST(each_rule_of_the_figures_has_an_obligation_and_each_obligation_bears_on_a_claim) {
    Listed l = listed(proof_plan(), ALL_REPAIRS);
    for (Rule rule = RULE_HALTPAR; rule <= RULE_TRANSABORT; rule++)
        ck_assert_msg(is_proved(&l.obligations, l.obligations.count, "RULES", 0, rule_name(rule)),
                      "%s", rule_name(rule));
    for (size_t i = 0; i < l.obligations.count; i++) {
        const char *fact = l.obligations.items[i].fact->name;
        ck_assert_msg(rests_on(proof_plan(), "bubble-nested", fact) ||
                          has_name("VERSIONS COHERENCE CONSISTENCY", fact),
                      "%s", fact);
    }
    unlist(&l);
}

static const struct {
    Repair off;
    const char *failing;
    LawVerdict consistency;
} defects[] = {
    {REPAIR_LATE_CALL, "ENVPROCESS ", LAW_UNKNOWN},
    {REPAIR_PRUNE_VERSION, "PRUNEV PRUNEZ ", LAW_PROVED},
    {REPAIR_ABORT_VERSION, "TRANSABORT ", LAW_PROVED},
    {REPAIR_HALT_VERSION, "HALTARG ", LAW_PROVED},
};

/* Only the obligations that mention the repair can change with it. */
TEST_TABLE(with_one_repair_off_its_rule_fails_and_a_program_shows_it, defects) {
    RuleOptions options = {.repairs = ALL_REPAIRS & ~(1U << defects[row].off)};
    Listed l = listed(proof_plan(), options.repairs);
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){0});
    Discharge results = {0};
    Text failing = {0};
    for (size_t i = 0; i < l.obligations.count; i++) {
        Text query = {0};
        obligation_query(&l.script, &l.obligations.items[i], "", &query);
        if (!strstr(keep(&query), format("(define-fun repair-%s", repair_name(defects[row].off))))
            continue;
        discharge_obligation(&results, solver, &l.script, options, &l.obligations.items[i]);
        if (VEC_LAST(&results).verdict == LAW_PROVED)
            continue;
        ck_assert_uint_eq(VEC_LAST(&results).repairs, 1U << defects[row].off);
        text_format(&failing, "%s ", VEC_LAST(&results).rule);
    }
    ck_assert_str_eq(keep(&failing), defects[row].failing);
    ck_assert_int_eq(theorem_row(CLAIM_CONSISTENCY, &results, NULL).verdict,
                     defects[row].consistency);
    ck_assert_int_eq(theorem_row(CLAIM_BUBBLE, &results, NULL).verdict, LAW_UNKNOWN);
    Witness *found[CLAIM_COUNT] = {0};
    find_witnesses(&budget, options, 1U << CLAIM_BUBBLE | 1U << CLAIM_COHERENCE, found);
    ck_assert_int_eq(theorem_row(CLAIM_BUBBLE, &results, found[CLAIM_BUBBLE]).verdict, LAW_REFUTED);
    ck_assert(found[CLAIM_COHERENCE]);
    /* Were there a proof as well, the tool would have failed. */
    TheoremRow both = theorem_row(CLAIM_BUBBLE, &(Discharge){0}, found[CLAIM_BUBBLE]);
    ck_assert(both.verdict == LAW_UNKNOWN && both.failed);
    witness_free(found[CLAIM_BUBBLE]);
    witness_free(found[CLAIM_COHERENCE]);
    discharge_free(&results);
    solver_free(solver);
    unlist(&l);
}

TEST(an_obligation_that_z3_gives_up_on_leaves_its_claims_unknown) {
    Listed l = listed(proof_plan(), ALL_REPAIRS);
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){.effort = 1});
    Discharge results = {0};
    discharge_obligation(&results, solver, &l.script, (RuleOptions){.repairs = ALL_REPAIRS},
                         &VEC_LAST(&l.obligations));
    TheoremRow consistency = theorem_row(CLAIM_CONSISTENCY, &results, NULL);
    ck_assert(consistency.verdict == LAW_UNKNOWN && !consistency.failed);
    discharge_free(&results);
    solver_free(solver);
    unlist(&l);
}
