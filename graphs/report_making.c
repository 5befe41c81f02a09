#include "graphs/report_making.h"

#include "explore/executions/story/story.h"

#include "graphs/views.h"

typedef struct {
    const ReportOptions *options;
    Program *program;
    Report *report;
    double overdue;
} Reporting;

/* Chapter 8's claims are about causality, which the lanes do not show. */
static View view_for(const Example *example) {
    const Property *violated = example->result ? example->result->property : NULL;
    if (violated && is_claim(violated) && violated->claim != CLAIM_SERIALIZABLE)
        return VIEW_OPERATIONS;
    if (example->execution->is_long)
        return VIEW_LANES;
    Story *story = story_of(example->execution);
    View view = story->cast.count > 1 ? VIEW_LANES : VIEW_OPERATIONS;
    story_free(story);
    return view;
}

static void add_example(Reporting *r, Example example) {
    Showing showing;
    showing_begin(&showing, r->options->grace, r->program);
    example.view = view_for(&example);
    showing_end(&showing);
    Text prefix = {0};
    example_id(&prefix, &example);
    text_add(&prefix, "-");
    bool tried = false;
    if (is_overdue(r->options->budget, &r->overdue))
        text_add(&example.why_no_svg, stop_reason_text(budget_stopped(r->options->budget)));
    else
        tried = draw_found(example.execution, (Picture){.view = example.view},
                           example.result ? example.result->property : NULL, &example.drawing,
                           &example.why_no_svg);
    if (tried)
        r->options->layout->render(r->options->layout, &example, text_string(&prefix));
    r->report->cut_short = r->report->cut_short || !tried;
    VEC_PUSH(&r->report->examples, example);
    text_free(&prefix);
}

/* They go before the outcomes. */
static void add_violations(Reporting *r) {
    const Results *results = &r->report->results;
    size_t outcomes = r->report->examples.count;
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];

        for (size_t j = 0; j < result->execution_count; j++) {
            if (r->report->examples.count - outcomes < REPORT_EXAMPLES)
                add_example(r, (Example){result, i + 1, j > 0, .execution = result->executions[j]});
            else
                report_leave_out(r->report,
                                 "Only the first %d executions of violations are shown; 'ora "
                                 "check' shows them all.",
                                 REPORT_EXAMPLES);
        }
    }
    Example *all = r->report->examples.items;
    size_t count = r->report->examples.count;
    if (count > 0) {
        memory_reverse(all, outcomes, sizeof *all);
        memory_reverse(all + outcomes, count - outcomes, sizeof *all);
        memory_reverse(all, count, sizeof *all);
    }
}

static Retraced execution_of(Reporting *r, size_t index) {
    Showing showing;
    if (is_overdue(r->options->budget, &r->overdue))
        return (Retraced){0};
    showing_begin(&showing, r->options->grace, r->program);
    Retraced found = exploration_retrace(r->report->exploration, index);
    showing_end(&showing);
    return found;
}

static void add_outcomes(Reporting *r) {
    const Exploration *x = r->report->exploration;
    size_t count = x->outcomes.list.count;
    for (size_t i = 0; i < MIN(count, REPORT_EXAMPLES); i++) {
        Retraced found = execution_of(r, i);
        if (found.execution) {
            add_example(r, (Example){.number = i + 1, .execution = found.execution});
        } else {
            r->report->cut_short = true;
            r->report->faulty = r->report->faulty || found.impossible;
            report_leave_out(r->report, "Some outcomes have no execution: %s.",
                             why_not_retraced(found));
        }
    }
    if (count > REPORT_EXAMPLES)
        report_leave_out(r->report,
                         "Only the first %d of the %zu outcomes have an execution; 'ora graph "
                         "--outcome N' draws any other.",
                         REPORT_EXAMPLES, count);
    if (x->stop) {
        r->report->cut_short = true;
        Text why = {0};
        describe_stop(&why, r->program, x->stop);
        report_leave_out(r->report,
                         "There may be more outcomes, since the search ended at %zu states: %s.",
                         space_states(&x->space), text_string(&why));
        text_free(&why);
    }
}

Report make_report(Program *program, const ReportOptions *options, const Properties *properties) {
    Report report = {.program = program};
    /* The outcomes come first, since the claims can take all the time there is. */
    report.exploration =
        explore_program(program, &(ExploreOptions){options->check.search, .apart = true});
    report.results = decide_properties(program, &options->check, properties);
    show_violations_within(options->grace, program, &options->check, &report.results);
    Reporting r = {options, program, .report = &report};
    add_outcomes(&r);
    add_violations(&r);
    return report;
}
