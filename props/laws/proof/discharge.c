#include "props/laws/proof/discharge.h"

#include "props/laws/merges/merge_laws.h"

#include <string.h>

enum { SEEDS = 3 };

static SolverAnswer ask(Solver *solver, const char *name, const char *query) {
    SolverAnswer answer = solver_check(solver, name, query);
    for (unsigned seed = 1; seed < SEEDS && answer == SOLVER_GAVE_UP; seed++) {
        solver_restart(solver, seed);
        answer = solver_check(solver, name, query);
    }
    return answer;
}

static unsigned repairs_in(const char *query, RuleOptions options) {
    unsigned repairs = 0;
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++) {
        Text constant = {0};
        text_format(&constant, "(define-fun repair-%s ", repair_name(repair));
        if (!repaired(options, repair) && strstr(query, text_string(&constant)))
            repairs |= 1U << repair;
        text_free(&constant);
    }
    return repairs;
}

/* A rule that fails may still keep clauses 1, 2 and 6, which are all that consistency needs. */
static bool spoils_only_causes(Solver *solver, Script *script, const Obligation *obligation) {
    Text name = {0}, query = {0};
    text_format(&name, "%s without causes", obligation->name);
    obligation_query(script, obligation, "(assert (not follows-cause))\n", &query);
    bool holds = ask(solver, text_string(&name), text_string(&query)) == SOLVER_UNSAT;
    text_free(&name);
    text_free(&query);
    return holds;
}

static ProofPart part_of(FactKind kind) {
    return kind == FACT_OF_CLAIMS ? PART_CLAIMS
           : kind >= FACT_RULES   ? PART_CONTRACT
                                  : PART_ENVIRONMENT;
}

void discharge_obligation(Discharge *out, Solver *solver, Script *script, RuleOptions options,
                          const Obligation *obligation) {
    Text query = {0};
    obligation_query(script, obligation, "", &query);
    SolverAnswer answer = ask(solver, obligation->name, text_string(&query));
    Discharged d = {.name = arena_string(&out->arena, obligation->name),
                    .part = part_of(obligation->fact->kind),
                    .verdict = answer == SOLVER_UNSAT ? LAW_PROVED
                               : answer == SOLVER_SAT ? LAW_REFUTED
                                                      : LAW_UNKNOWN,
                    .rule = obligation->rule ? arena_string(&out->arena, obligation->rule) : NULL,
                    .failed = answer == SOLVER_FAILED};
    if (d.verdict == LAW_UNKNOWN)
        d.message = arena_string(&out->arena, solver_message(solver));
    if (d.verdict != LAW_PROVED)
        d.spoils = obligation->fact->name;
    if (d.verdict == LAW_REFUTED) {
        d.repairs = repairs_in(text_string(&query), options);
        if (obligation->fact->kind == FACT_RULES && spoils_only_causes(solver, script, obligation))
            d.spoils = CAUSES_FACT;
    }
    VEC_PUSH(out, d);
    text_free(&query);
}

static void discharge_resources(Discharge *out, Solver *solver, Budget *budget, const Fact *fact) {
    for (size_t i = 0; i < MERGE_MODEL_COUNT; i++) {
        MergeModel model = merge_model(i);
        for (size_t law = 0; law < merge_law_count(); law++) {
            if (!has_name(fact->uses, merge_law_name(law)))
                continue;
            LawFinding finding = judge_merge_law(solver, budget, &model, law);
            VEC_PUSH(out, (Discharged){.name = arena_string(&out->arena, finding.name),
                                       .part = PART_RESOURCES,
                                       .verdict = finding.verdict,
                                       .spoils = finding.verdict == LAW_PROVED ? NULL : fact->name,
                                       .message = finding.reason
                                                      ? arena_string(&out->arena, finding.reason)
                                                      : NULL,
                                       .failed = finding.failed});
            finding_free(&finding);
        }
    }
}

Discharge discharge_all(Solver *solver, Budget *budget, RuleOptions options) {
    Discharge out = {0};
    Text repairs = {0};
    Model model = model_of(options, &repairs);
    Script script = model_script(&model);
    Plan plan = proof_plan();
    Obligations obligations = plan_obligations(plan, &model, &script);
    discharge_resources(&out, solver, budget, plan_find(plan, chars_of("RESOURCES")));
    solver_restart(solver, 0); /* the resources have a State of their own */
    for (size_t i = 0; i < obligations.count; i++) {
        budget_progress(budget, i, obligations.count - i);
        discharge_obligation(&out, solver, &script, options, &obligations.items[i]);
    }
    obligations_free(&obligations);
    script_free(&script);
    text_free(&repairs);
    return out;
}

void discharge_free(Discharge *discharge) {
    arena_free(&discharge->arena);
    VEC_FREE(discharge);
}

const Discharged *first_obstacle(const Discharge *discharge, const char *fact) {
    for (const Discharged *d = discharge->items; d < discharge->items + discharge->count; d++)
        if (d->spoils && rests_on(proof_plan(), fact, d->spoils))
            return d;
    return NULL;
}

const char *proof_part_name(ProofPart part) {
    static const char *const names[] = {"resources", "environment", "contract", "claims"};
    return names[part];
}
