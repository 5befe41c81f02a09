/* No premise is idle: without it, some obligation has a counter-model. One is sought among a few
 * paths and events, so the answer is `sat`, and never a timeout. premises.txt says which obligation
 * that is, and a premise that it lacks is searched for. */
#include "props/laws/proof/obligations.h"
#include "props/laws/solver.h"
#include "tests/harness.h"
#include "tests/props/proof/smt.h"

#include <ctype.h>

enum { PARTS = 8, EFFORT = 2500000, SEEDS = 40 };

static const char few[] = "(declare-datatypes ((Path 0)) (((p0) (p1) (p2))))"
                          "(declare-datatypes ((Event 0)) (((e0) (e1) (e2) (e3) (e4))))"
                          "(declare-datatypes ((Resource 0)) (((r0) (r1))))"
                          "(declare-datatypes ((State 0)) (((q0) (q1) (q2) (q3))))";

/* The definitions whose conjuncts are premises, besides the rules and those that begin ON-. */
static const char conjunctions[] =
    "UNCHANGED ENVCALL ENVPROCESS PURESITE CREATE OBSERVE READ WRITE ENVINIT "
    "is-participant-exactly "
    "BOUNDARY* is-merge-added COMMIT ends-child ENVCOMMIT ENVABORT aborts-at-boundary* "
    "stands-for-call reachable-is-an-order is-in-scope";
/* And those whose consequences are. */
static const char implications[] =
    "RUNNING UNDER-CEILING CAUSED lawful-write lawful-pass lawful-merge";

typedef struct {
    ModelPart part;
    const char *definition;
    size_t number;
    Chars text;
} Conjunct;

typedef VEC(Conjunct) Conjuncts;

static bool is_form(const Smt *smt, const Sexp *e, const char *head) {
    return e->count > 0 && strcmp(smt_symbol(smt, e->items), head) == 0;
}

static void add_conjuncts(Smt *smt, Conjuncts *out, Conjunct in, const Sexp *e) {
    bool several = is_form(smt, e, "and");
    for (size_t i = several; i < (several ? e->count : 1); i++) {
        in.number++;
        in.text = several ? e->items[i].text : e->text;
        VEC_PUSH(out, in);
    }
}

static void add_premises(Smt *smt, Conjuncts *out, ModelPart part, const Sexp *definition) {
    Conjunct in = {part, format("%s", smt_symbol(smt, &definition->items[1]))};
    const Sexp *body = &definition->items[4];
    bool is_rule =
        part >= MODEL_RULES && part <= MODEL_ADDED && isupper((unsigned char)*in.definition);
    while (is_form(smt, body, "let") || (is_rule && is_form(smt, body, "forall")))
        body = &body->items[2];
    if (is_rule && is_form(smt, body, "=>"))
        add_conjuncts(smt, out, in, &body->items[1]);
    else if (has_name(implications, in.definition))
        add_conjuncts(smt, out, in, &body->items[2]);
    else if (has_name(conjunctions, in.definition) || strncmp(in.definition, "ON-", 3) == 0)
        add_conjuncts(smt, out, in, body);
}

static Conjuncts premises_of(const Model *model) {
    Conjuncts premises = {0};
    Smt *smt = smt_new();
    for (ModelPart part = 0; part < MODEL_PARTS; part++) {
        const Sexp *all = smt_read(smt, model->parts[part]);
        for (size_t i = 0; i < all->count; i++)
            if (is_form(smt, &all->items[i], "define-fun"))
                add_premises(smt, &premises, part, &all->items[i]);
    }
    smt_free(smt);
    return premises;
}

static Model finite_model(Text *constants) {
    Model model = model_of((RuleOptions){.repairs = ALL_REPAIRS}, constants);
    model.parts[MODEL_SORTS] =
        format("%s%s", few, strstr(model.parts[MODEL_SORTS], "\n(declare-fun"));
    return model;
}

/* The time that it takes to find a model varies widely with the seed. */
static bool has_model(Solver *solver, const char *query) {
    SolverAnswer answer = solver_check(solver, "q", query);
    for (unsigned seed = 1; seed < SEEDS && answer == SOLVER_GAVE_UP; seed++) {
        solver_restart(solver, seed);
        answer = solver_check(solver, "q", query);
    }
    return answer == SOLVER_SAT;
}

/* The name of the first obligation that fails without the premise, or NULL. */
static const char *first_failure(Solver *solver, Model model, Conjunct p, const char *only) {
    const char *text = model.parts[p.part], *failure = NULL;
    model.parts[p.part] =
        format("%.*strue%s", (int)(p.text.bytes - text), text, p.text.bytes + p.text.length);
    Script script = model_script(&model);
    Obligations all = plan_obligations(proof_plan(), &model, &script);
    for (const Obligation *o = all.items; o < all.items + all.count && !failure; o++) {
        if (only && strcmp(o->name, only) != 0)
            continue;
        Text query = {0};
        obligation_query(&script, o, "", &query);
        if (strstr(text_string(&query), format("(define-fun %s ", p.definition)) &&
            has_model(solver, text_string(&query)))
            failure = format("%s", o->name);
        text_free(&query);
    }
    obligations_free(&all);
    script_free(&script);
    return failure;
}

TEST_TIMES(without_any_one_premise_an_obligation_has_a_counter_model, PARTS) {
    const char *known = shell("cat \"$ROOT/tests/proof/premises.txt\"").out;
    Budget budget = {0};
    Solver *solver = solver_new(&budget, (SolverOptions){.effort = EFFORT});
    Text constants = {0}, faults = {0};
    Model model = finite_model(&constants);
    Conjuncts premises = premises_of(&model);
    ck_assert_uint_gt(premises.count, 150);
    for (size_t i = (size_t)row; i < premises.count; i += PARTS) {
        Conjunct p = premises.items[i];
        const char *key = format("\n%s %zu: ", p.definition, p.number), *line = strstr(known, key);
        const char *hint =
            line ? format("%.*s", (int)strcspn(line + strlen(key), "\n"), line + strlen(key))
                 : NULL;
        if (hint && first_failure(solver, model, p, hint))
            continue;
        const char *found = first_failure(solver, model, p, NULL);
        if (found)
            text_format(&faults, "%s%s", key, found);
        else
            text_format(&faults, "\nIDLE %s %zu %.*s", p.definition, p.number,
                        (int)MIN(p.text.length, 50), p.text.bytes);
    }
    ck_assert_msg(faults.count == 0, "premises.txt lacks these:%s", text_string(&faults));
    VEC_FREE(&premises);
    text_free(&constants);
    solver_free(solver);
}
