#include "props/check_program.h"

#include "explore/executions/story/story.h"
#include "explore/growth.h"

#include "props/check_states.h"

#include "explore/search/shortest_paths.h"

#include "explore/search/search.h"
#include "props/claims/decide.h"
#include "props/claims/explanation.h"
#include "props/properties/counterexample.h"
#include "props/properties/survey.h"

typedef struct {
    Program *program;
    const CheckOptions *options;
    Results *results;
} Checking;

static void report_claim(const Checking *c, const Decision *decision, Result *result) {
    bool is_trivial = result->property->claim == CLAIM_SERIALIZABLE && !c->program->has_atomic;
    Verdict verdict =
        is_trivial ? VERDICT_HOLDS : decision_verdict(decision, result->property->claim);
    result->verdict = with_negation(result->property, verdict);
    result->states = decision->states;
    c->results->is_exhausted =
        c->results->is_exhausted || (verdict == VERDICT_HOLDS && !is_trivial);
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
                              .jobs = options->search.cores,
                              .repeatable = options->search.cores != options->search.jobs};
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
    question.claims &= c->program->has_atomic ? ~0U : ~(1U << CLAIM_SERIALIZABLE);
    Budget budget = search_budget(c->program);
    program_enter_budget(c->program, &budget);
    Decision decision = question.claims != 0 ? decide_claims(c->program, &question) : (Decision){0};
    program_leave_budget(c->program);
    for (size_t i = 0; i < c->results->count; i++)
        if (is_claim_in(&c->results->items[i], time))
            report_claim(c, &decision, &c->results->items[i]);
    c->results->states += decision.states;
    text_free(&c->results->seen.error);
    c->results->seen = decision.seen;
    decision.seen = (Sightings){0};
    decision_free(&decision);
}

static TimeModel time_for(const Program *program, const CheckOptions *options,
                          const Property *property) {
    bool untimed = is_claim(property) && property->claim != CLAIM_SERIALIZABLE &&
                   !property->by_default && !options->time_is_given && program_has_timers(program);
    return untimed ? TIME_ANY : options->search.rules.time;
}

Results decide_properties(Program *program, const CheckOptions *options,
                          const Properties *properties) {
    Results results = {0};

    for (size_t i = 0; i < properties->count; i++) {
        const Property *property = &properties->items[i];
        VEC_PUSH(&results, (Result){.property = property,
                                    .verdict = VERDICT_INCOMPLETE,
                                    .time = time_for(program, options, property)});
    }
    Checking c = {program, options, &results};
    check_on_states(program, &options->search, &results);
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

static void explain(Text *out, const Property *property, Execution *execution) {
    if (is_claim(property))
        explain_violation(out, execution, property->claim);
    else
        property->type->explain(out, property, execution);
}

static void explain_result(Result *result) {
    text_add_chars(&result->account, text_chars(&result->explanation));
    if (result->execution_count == 0 ||
        !(is_claim(result->property) || result->property->type->explain))
        return;
    explain(&result->explanation, result->property, result->executions[0]);
    Story *story = story_of(result->executions[0]);
    explain(&result->account, result->property, result->executions[0]);
    story_free(story);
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
                                                 &o->outcome, true)
                                  : find_evidence(c->program, rules, &o->marks, property));
    explain_result(result);
    program_leave_budget(c->program);
}

/* For those whose search was not on the machine. */
static void probe_for_growth(Program *program, const CheckOptions *options, Results *results) {
    Growth growth = {0};
    for (Result *result = results->items; result < results->items + results->count; result++) {
        if (result->verdict != VERDICT_INCOMPLETE || result->growth.count > 0 ||
            !is_outgrown(result->stop))
            continue;
        if (!growth.is_known)
            growth = probe_growth(program, options->search.rules);
        tell_growth(&result->growth, &growth, &options->search, result->stop,
                    is_claim(result->property));
    }
    growth_free(&growth);
}

void show_violations(Program *program, const CheckOptions *options, Results *results) {
    for (Result *result = results->items; result < results->items + results->count; result++)
        if (result->outline_count > 0)
            show_violation(&(Checking){program, options, results}, result);
    for (Result *result = results->items; result < results->items + results->count; result++) {
        ClaimQuestion question = question_of(options, 0, result->time);
        size_t told = result->explanation.count;
        if (is_claim(result->property) && result->outline_count > 0 && !result->stop)
            explain_repairs(&result->explanation, program, &question, result->property->claim,
                            &result->removed_by);
        text_add(&result->account, text_string(&result->explanation) + told);
        result->outline_count = 0;
    }
}

void show_violations_within(Grace *grace, Program *program, const CheckOptions *options,
                            Results *results) {
    Showing showing;
    showing_begin(&showing, grace, program);
    showing.own.max_states = showing.outer->max_states;
    show_violations(program, options, results);
    probe_for_growth(program, options, results);
    showing_end(&showing);
}

Results check_properties(Program *program, const CheckOptions *options,
                         const Properties *properties) {
    Results results = decide_properties(program, options, properties);
    show_violations(program, options, &results);
    return results;
}
