#include "props/check_program.h"

#include "explore/search/shortest_paths.h"

#include "explore/search/search.h"
#include "props/claims/decide.h"
#include "props/claims/explanation.h"
#include "props/properties/counterexample.h"
#include "props/properties/survey.h"

void results_free(Results *results) {
    for (size_t i = 0; i < results->count; i++) {
        text_free(&results->items[i].reason);
        text_free(&results->items[i].explanation);
        for (size_t j = 0; j < results->items[i].execution_count; j++)
            execution_free(results->items[i].executions[j]);
        for (size_t j = 0; j < COUNT(results->items[i].outlines); j++)
            marks_free(&results->items[i].outlines[j].marks);
    }
    text_free(&results->seen.error);
    outputs_free(&results->outputs);
    arena_free(&results->arena);
    VEC_FREE(results);
}

static Verdict with_negation(const Property *property, Verdict verdict) {
    if (!property->negated || verdict == VERDICT_INCOMPLETE)
        return verdict;
    return verdict == VERDICT_HOLDS ? VERDICT_VIOLATED : VERDICT_HOLDS;
}

typedef struct {
    Program *program;
    const CheckOptions *options;
    Results *results;
} Checking;

/* This has a budget of its own, since the search may have used up its states. */
static void outline_leads(const Checking *c, const Space *space, const Judgment *judgment,
                          Result *result) {
    Budget *search = c->program->budget, outlining = {0};
    program_set_budget(c->program, &outlining);
    space->engine->budget = &outlining;
    for (size_t i = 0; i < judgment->lead_count; i++) {
        const Lead *lead = &judgment->leads[i];
        Outline *outline = &result->outlines[result->outline_count++];
        *outline = (Outline){.marks = path_marks(space, &lead->edges),
                             .has_outcome = lead->outcome != NULL};
        if (lead->outcome)
            outline->outcome = outcome_copy(&c->results->outputs, &c->results->arena,
                                            &space->engine->outputs, lead->outcome);
    }
    space->engine->budget = search;
    program_set_budget(c->program, search);
}

static bool is_open(const Result *result) {
    return !is_claim(result->property) && result->verdict == VERDICT_INCOMPLETE && !result->stop;
}

/* Returns whether any verdict is still open. */
static bool judge_open(const Checking *c, const Space *space) {
    Survey survey = survey_begin(space);
    bool open = false;
    for (size_t i = 0; i < c->results->count; i++) {
        Result *result = &c->results->items[i];
        if (!is_open(result))
            continue;
        Judgment judgment = result->property->type->judge(&survey, result->property);
        result->verdict = with_negation(result->property, judgment.verdict);
        result->vacuous = result->property->negated ? NULL : judgment.vacuous;
        result->states = space_states(space);
        result->engine = space->engine->kind;
        result->stop = judgment.stop;
        text_add_chars(&result->reason, text_chars(&judgment.reason));
        if (result->verdict == VERDICT_VIOLATED && result->reason.count == 0)
            text_add(&result->reason, "what it denies holds");
        if (result->verdict == VERDICT_VIOLATED)
            outline_leads(c, space, &judgment, result);
        open = open || is_open(result);
        judgment_free(&judgment);
    }
    survey_free(&survey);
    return open;
}

static void check_on_states(const Checking *c) {
    Space space;
    space_start(&space, engine_new(c->program, &c->options->search));
    space.may_skip_edges = space.edgeless = true;
    for (const Result *r = c->results->items; r < c->results->items + c->results->count; r++) {
        space.may_skip_edges = space.may_skip_edges && r->property->type->edges != NEEDS_EVERY_EDGE;
        space.edgeless =
            space.edgeless && (is_claim(r->property) || r->property->type->edges == NEEDS_NO_EDGES);
    }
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
            describe_stop(&result->reason, c->program, stop);
        }
    }
    space_free(&space);
    engine_free(space.engine);
}

static void report_claim(const Checking *c, const Decision *decision, Result *result) {
    Verdict verdict = decision_verdict(decision, result->property->claim);
    result->verdict = with_negation(result->property, verdict);
    result->states = decision->states;
    if (verdict == VERDICT_INCOMPLETE) {
        result->stop = decision->stop;
        result->events_checked = decision->events_checked;
        if (decision->events_checked > 0)
            text_format(&result->reason, "no violation up to %zu events; ",
                        decision->events_checked);
        describe_stop(&result->reason, c->program, decision->stop);
    } else if (verdict == VERDICT_HOLDS && result->property->negated) {
        text_format(&result->reason, "%s holds", claim_name(result->property->claim));
    } else if (verdict == VERDICT_HOLDS && !decision->has_transaction) {
        result->vacuous = "the program has no transaction";
    } else if (result->verdict == VERDICT_VIOLATED) {
        marks_add(&result->outlines[result->outline_count++].marks,
                  &decision->marks[result->property->claim]);
    }
}

static ClaimQuestion question_of(const CheckOptions *options, Claims claims, TimeModel time) {
    ClaimQuestion question = {claims,
                              options->search.rules,
                              options->search.reduction,
                              options->max_events,
                              NULL,
                              options->search.cores,
                              options->search.cores != options->search.jobs};
    question.rules.time = time;
    return question;
}

static bool is_claim_in(const Result *result, TimeModel time) {
    return is_claim(result->property) && result->time == time;
}

static void check_claims(const Checking *c, TimeModel time) {
    ClaimQuestion question = question_of(c->options, 0, time);
    for (size_t i = 0; i < c->results->count; i++)
        if (is_claim_in(&c->results->items[i], time))
            question.claims |= 1U << c->results->items[i].property->claim;
    if (question.claims == 0)
        return;
    Budget budget = search_budget(c->program);
    program_enter_budget(c->program, &budget);
    Decision decision = decide_claims(c->program, &question);
    program_leave_budget(c->program);
    for (size_t i = 0; i < c->results->count; i++)
        if (is_claim_in(&c->results->items[i], time))
            report_claim(c, &decision, &c->results->items[i]);
    text_free(&c->results->seen.error);
    c->results->seen = decision.seen;
    decision.seen = (Sightings){0};
    decision_free(&decision);
}

static TimeModel time_for(const Program *program, const CheckOptions *options,
                          const Property *property) {
    bool untimed = is_claim(property) && !property->by_default && !options->time_is_given &&
                   program_has_timers(program);
    return untimed ? TIME_ANY : options->search.rules.time;
}

Results decide_properties(Program *program, const CheckOptions *options,
                          const Properties *properties) {
    Results results = {0};
    bool others = false;
    for (size_t i = 0; i < properties->count; i++) {
        const Property *property = &properties->items[i];
        VEC_PUSH(&results, (Result){.property = property,
                                    .verdict = VERDICT_INCOMPLETE,
                                    .time = time_for(program, options, property)});
        others = others || !is_claim(property);
    }
    Checking c = {program, options, &results};
    if (others) {
        Budget budget = search_budget(program);
        program_enter_budget(program, &budget);
        check_on_states(&c);
        program_leave_budget(program);
    }
    check_claims(&c, TIME_CLOCK);
    check_claims(&c, TIME_ANY);
    return results;
}

/* ---- Showing ---- */

static void add_execution(Result *result, Retraced found) {
    if (found.execution) {
        result->executions[result->execution_count++] = found.execution;
    } else if (found.impossible) {
        result->verdict = VERDICT_INCOMPLETE;
        result->stop = STOP_FAULT;
        result->reason.count = 0;
        text_add(&result->reason, stop_reason_text(STOP_FAULT));
    } else {
        text_format(&result->explanation, "No execution is shown: %s.\n", why_not_retraced(found));
    }
}

static void show_violation(const Checking *c, Result *result) {
    const Property *property = result->property;
    RuleOptions rules = c->options->search.rules;
    rules.time = result->time;
    Budget tracing = search_budget(c->program);
    program_enter_budget(c->program, &tracing);
    if (is_claim(property))
        text_format(&result->explanation, "%s\n", claim_statement(property->claim));
    for (const Outline *o = result->outlines; o < result->outlines + result->outline_count; o++)
        add_execution(result, o->has_outcome
                                  ? find_outcome(c->program, rules, &o->marks, &c->results->outputs,
                                                 &o->outcome)
                                  : find_evidence(c->program, rules, &o->marks, property));
    if (is_claim(property) && result->execution_count > 0)
        explain_violation(&result->explanation, result->executions[0], property->claim);
    program_leave_budget(c->program);
}

void show_violations(Program *program, const CheckOptions *options, Results *results) {
    for (Result *result = results->items; result < results->items + results->count; result++)
        if (result->outline_count > 0)
            show_violation(&(Checking){program, options, results}, result);
    for (Result *result = results->items; result < results->items + results->count; result++) {
        ClaimQuestion question = question_of(options, 0, result->time);
        if (is_claim(result->property) && result->outline_count > 0 && !result->stop)
            explain_repairs(&result->explanation, program, &question, result->property->claim,
                            &result->removed_by);
        result->outline_count = 0;
    }
}

void show_violations_within(Grace *grace, Program *program, const CheckOptions *options,
                            Results *results) {
    Showing showing;
    showing_begin(&showing, grace, program);
    showing.own.max_states = showing.outer->max_states;
    show_violations(program, options, results);
    showing_end(&showing);
}

Results check_properties(Program *program, const CheckOptions *options,
                         const Properties *properties) {
    Results results = decide_properties(program, options, properties);
    show_violations(program, options, &results);
    return results;
}
