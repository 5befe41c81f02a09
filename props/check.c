#include "props/check.h"

#include "explore/paths.h"
#include "explore/witness.h"
#include "props/evidence.h"
#include "props/explain.h"
#include "props/judge.h"

void results_free(Results *results) {
    for (size_t i = 0; i < results->count; i++) {
        text_free(&results->items[i].reason);
        text_free(&results->items[i].explanation);
        for (size_t j = 0; j < results->items[i].execution_count; j++)
            execution_free(results->items[i].executions[j]);
    }
    VEC_FREE(results);
}

static Verdict with_negation(const Property *property, Verdict verdict) {
    if (!property->negated || verdict == VERDICT_INCOMPLETE)
        return verdict;
    return verdict == VERDICT_HOLDS ? VERDICT_VIOLATED : VERDICT_HOLDS;
}

static void add_execution(Result *result, Execution *execution) {
    if (execution)
        result->executions[result->execution_count++] = execution;
    else
        text_add(&result->explanation,
                 "No execution is shown: finding one on the unreduced rules ran into a limit.\n");
}

Verdict search_for_verdict(Engine *engine, const Property *property) {
    Space space;
    space_start(&space, engine);
    Verdict verdict = VERDICT_INCOMPLETE;
    for (bool more = true; more && verdict == VERDICT_INCOMPLETE;) {
        more = space_double(&space);
        Survey survey = survey_begin(&space);
        Judgment judgment = judge(&survey, property);
        verdict = judgment.verdict;
        judgment_free(&judgment);
        survey_free(&survey);
    }
    space_free(&space);
    return verdict;
}

typedef struct {
    Program *program;
    const CheckOptions *options;
    Results *results;
} Checking;

/* Tracing has a budget of its own, since the search may have used up its states. */
static void follow_leads(const Checking *c, const Space *space, const Judgment *judgment,
                         Result *result) {
    Budget *search = c->program->budget, tracing = {.shows_in_parent = true};
    program_leave_budget(c->program);
    program_enter_budget(c->program, &tracing);
    for (size_t i = 0; i < judgment->lead_count; i++) {
        const Lead *lead = &judgment->leads[i];
        Marks marks = path_marks(space, &lead->edges);
        RuleOptions rules = c->options->search.rules;
        add_execution(result, lead->outcome
                                  ? find_outcome(c->program, rules, &marks, &space->engine->outputs,
                                                 lead->outcome)
                                  : find_evidence(c->program, rules, &marks, result->property));
        marks_free(&marks);
    }
    program_leave_budget(c->program);
    program_enter_budget(c->program, search);
}

static bool is_open(const Result *result) {
    return result->property->kind != PROPERTY_CLAIM && result->verdict == VERDICT_INCOMPLETE;
}

/* Returns whether any verdict is still open. */
static bool judge_open(const Checking *c, const Space *space) {
    Survey survey = survey_begin(space);
    bool open = false;
    for (size_t i = 0; i < c->results->count; i++) {
        Result *result = &c->results->items[i];
        if (!is_open(result))
            continue;
        Judgment judgment = judge(&survey, result->property);
        result->verdict = with_negation(result->property, judgment.verdict);
        result->vacuous = result->property->negated ? NULL : judgment.vacuous;
        result->states = space_states(space);
        text_add_chars(&result->reason, text_chars(&judgment.reason));
        if (result->verdict == VERDICT_VIOLATED && result->reason.count == 0)
            text_add(&result->reason, "what it denies holds");
        if (result->verdict == VERDICT_VIOLATED)
            follow_leads(c, space, &judgment, result);
        open = open || is_open(result);
        judgment_free(&judgment);
    }
    survey_free(&survey);
    return open;
}

static void check_on_states(const Checking *c) {
    Engine *engine = engine_new(c->program, &c->options->search);
    Space space;
    space_start(&space, engine);
    space.may_skip_edges = true;
    for (size_t i = 0; i < c->results->count; i++)
        space.may_skip_edges =
            space.may_skip_edges && c->results->items[i].property->kind != PROPERTY_LIVE;
    for (bool more = true, open = true; more && open;) {
        more = space_double(&space);
        open = judge_open(c, &space);
    }
    StopReason stop =
        space_incomplete(&space) ? space_incomplete(&space) : budget_stopped(c->program->budget);
    for (size_t i = 0; i < c->results->count; i++) {
        Result *result = &c->results->items[i];
        if (is_open(result)) {
            result->stop = stop;
            text_add(&result->reason, stop_reason_text(stop));
        }
    }
    space_free(&space);
    engine_free(engine);
}

static void explain_claim(const Checking *c, const ClaimQuestion *question,
                          const Decision *decision, Result *result) {
    Claim claim = result->property->claim;
    Budget tracing = search_budget(c->program);
    program_enter_budget(c->program, &tracing);
    text_format(&result->explanation, "%s\n", claim_statement(claim));
    add_execution(result,
                  find_violation(c->program, question->rules, &decision->marks[claim], claim));
    if (result->execution_count > 0)
        explain_violation(&result->explanation, result->executions[0], claim);
    explain_repairs(&result->explanation, c->program, question, claim, &result->removed_by);
    program_leave_budget(c->program);
}

static void report_claim(const Checking *c, const ClaimQuestion *question, const Decision *decision,
                         Result *result) {
    Verdict verdict = decision_verdict(decision, result->property->claim);
    result->verdict = with_negation(result->property, verdict);
    result->states = decision->states;
    if (verdict == VERDICT_INCOMPLETE) {
        result->stop = decision->stop;
        result->events_checked = decision->events_checked;
        if (decision->events_checked > 0)
            text_format(&result->reason, "no violation up to %zu events; ",
                        decision->events_checked);
        text_add(&result->reason, stop_reason_text(decision->stop));
    } else if (verdict == VERDICT_HOLDS && result->property->negated) {
        text_format(&result->reason, "%s holds", claim_name(result->property->claim));
    } else if (verdict == VERDICT_HOLDS && !decision->has_transaction) {
        result->vacuous = "the program has no transaction";
    } else if (result->verdict == VERDICT_VIOLATED) {
        explain_claim(c, question, decision, result);
    }
}

static void check_claims(const Checking *c, Claims claims) {
    ClaimQuestion question = {claims, c->options->search.rules, c->options->search.reduction,
                              c->options->max_events, NULL};
    Budget budget = search_budget(c->program);
    program_enter_budget(c->program, &budget);
    Decision decision = decide_claims(c->program, &question);
    program_leave_budget(c->program);
    for (size_t i = 0; i < c->results->count; i++)
        if (c->results->items[i].property->kind == PROPERTY_CLAIM)
            report_claim(c, &question, &decision, &c->results->items[i]);
    decision_free(&decision);
}

Results check_properties(Program *program, const CheckOptions *options,
                         const Properties *properties) {
    Results results = {0};
    Claims claims = 0;
    bool others = false;
    for (size_t i = 0; i < properties->count; i++) {
        const Property *property = &properties->items[i];
        VEC_PUSH(&results, (Result){.property = property, .verdict = VERDICT_INCOMPLETE});
        if (property->kind == PROPERTY_CLAIM)
            claims |= 1U << property->claim;
        others = others || property->kind != PROPERTY_CLAIM;
    }
    Checking c = {program, options, &results};
    if (others) {
        Budget budget = search_budget(program);
        program_enter_budget(program, &budget);
        check_on_states(&c);
        program_leave_budget(program);
    }
    if (claims != 0)
        check_claims(&c, claims);
    return results;
}
