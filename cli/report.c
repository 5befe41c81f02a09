/* ora report */
#include "graphs/report.h"
#include "cli/commands.h"
#include "cli/graph_outcomes.h"
#include "cli/graph_render.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/results.h"
#include "cli/saving.h"
#include "explore/outcome_json.h"
#include "explore/witness.h"

#include <string.h>
#include <unistd.h>

/* Where each search stops, if --max-states does not say. */
enum { MOST_STATES = 250000 };

typedef struct {
    Invocation *invocation;
    Program *program;
    Report report;
    ExitStatus status;
    double overdue;
} Reporting;

/* A graph that is too large is only left out, but one that a limit or a failure cost is more. */
static void add_example(Reporting *r, Example example) {
    Text prefix = {0};
    example_id(&prefix, &example);
    text_add(&prefix, "-");
    ExitStatus status = EXIT_INCOMPLETE;
    if (is_overdue(r->invocation, &r->overdue))
        text_add(&example.why_no_svg, stop_reason_text(budget_stopped(&r->invocation->budget)));
    else if (draw_found(example.execution, VIEW_OPERATIONS,
                        example.result ? example.result->property : NULL, &example.drawing,
                        &example.why_no_svg))
        status = render_drawing(r->invocation, &example.drawing, FORMAT_SVG, text_string(&prefix),
                                &example.svg, &example.why_no_svg);
    if (status == EXIT_FAILED)
        remark(r->invocation, "ora: error: %s", text_string(&example.why_no_svg));
    if (status != EXIT_BAD_INPUT)
        r->status = worse_status(r->status, status);
    VEC_PUSH(&r->report.examples, example);
    text_free(&prefix);
}

/* They go before the outcomes. */
static void add_violations(Reporting *r, const Results *results) {
    size_t outcomes = r->report.examples.count;
    for (size_t i = 0; i < results->count; i++) {
        const Result *result = &results->items[i];
        r->status = worse_status(r->status, result_status(result));
        for (size_t j = 0; j < result->execution_count; j++) {
            if (r->report.examples.count - outcomes < REPORT_EXAMPLES)
                add_example(r, (Example){result, i + 1, j > 0, .execution = result->executions[j]});
            else
                report_leave_out(&r->report,
                                 "Only the first %d executions of violations are shown; 'ora "
                                 "check' shows them all.",
                                 REPORT_EXAMPLES);
        }
    }
    Example *all = r->report.examples.items;
    size_t count = r->report.examples.count;
    if (count > 0) {
        memory_reverse(all, outcomes, sizeof *all);
        memory_reverse(all + outcomes, count - outcomes, sizeof *all);
        memory_reverse(all, count, sizeof *all);
    }
}

static Retraced execution_of(Reporting *r, const Listed *listed, const Outcome *outcome) {
    Showing showing;
    if (is_overdue(r->invocation, &r->overdue))
        return (Retraced){0};
    showing_begin(&showing, r->invocation, r->program);
    Retraced found = find_gathered_outcome(r->program, options_rules(&r->invocation->options),
                                           &listed->space, &listed->outcomes, outcome);
    showing_end(&showing);
    return found;
}

static void add_outcomes(Reporting *r, const Listed *listed) {
    size_t count = listed->outcomes.list.count;
    for (size_t i = 0; i < MIN(count, REPORT_EXAMPLES); i++) {
        Retraced found = execution_of(r, listed, &listed->outcomes.list.items[i]);
        if (found.execution) {
            add_example(r, (Example){.number = i + 1, .execution = found.execution});
        } else {
            r->status = worse_status(r->status, retraced_status(found));
            report_leave_out(&r->report, "Some outcomes have no execution: %s.",
                             why_not_retraced(found));
        }
    }
    if (count > REPORT_EXAMPLES)
        report_leave_out(&r->report,
                         "Only the first %d of the %zu outcomes have an execution; 'ora graph "
                         "--outcome N' draws any other.",
                         REPORT_EXAMPLES, count);
    if (listed->stop) {
        r->status = worse_status(r->status, EXIT_INCOMPLETE);
        Text why = {0};
        describe_stop(&why, r->program, listed->stop);
        report_leave_out(&r->report,
                         "There may be more outcomes, since the search ended at %zu states: %s.",
                         space_states(&listed->space), text_string(&why));
        text_free(&why);
    }
}

static json_t *json_report(Reporting *r) {
    const Report *report = &r->report;
    json_t *json = json_answer(), *outcomes = json_array(), *left_out = json_array();
    json_put_stop(json, report->stop);
    json_put_setting(json, options_rules(&r->invocation->options), report->program);
    for (size_t i = 0; i < report->outcomes->list.count; i++)
        json_add(outcomes, json_outcome(report->outputs, &report->outcomes->list.items[i]));
    for (size_t i = 0; i < report->left_out.texts.count; i++)
        json_add(left_out, json_chars(report->left_out.texts.items[i]));
    json_put(json, "results", json_results(r->invocation, r->program, report->results));
    json_put(json, "outcomes", outcomes);
    json_put(json, "left_out", left_out);
    return json;
}

/* NULL for standard output. */
static const char *page_path(const Invocation *invocation) {
    const char *path = option_text(&invocation->options, OPTION_OUTPUT);
    return path && stream_of_path(path) != STDOUT_FILENO ? path : NULL;
}

static void say_summary(Reporting *r, const char *path) {
    const Report *report = &r->report;
    size_t verdicts[VERDICT_INCOMPLETE + 1] = {0}, outcomes = report->outcomes->list.count;
    for (size_t i = 0; i < report->results->count; i++)
        verdicts[report->results->items[i].verdict]++;
    remark(r->invocation, "ora: wrote %s: %zu outcome%s; %zu hold%s, %zu violated, %zu incomplete",
           path ? path : "the report", outcomes, plural(outcomes), verdicts[VERDICT_HOLDS],
           verdicts[VERDICT_HOLDS] == 1 ? "s" : "", verdicts[VERDICT_VIOLATED],
           verdicts[VERDICT_INCOMPLETE]);
    for (size_t i = 0; i < report->left_out.texts.count; i++)
        remark(r->invocation, "ora: left out: %s", report->left_out.texts.items[i].bytes);
}

static ExitStatus publish(Reporting *r) {
    Invocation *invocation = r->invocation;
    const char *path = page_path(invocation);
    Text page = {0};
    Showing showing;
    showing_begin(&showing, invocation, r->program);
    report_write(&page, &r->report);
    if (showing_end(&showing))
        r->status = worse_status(r->status, EXIT_INCOMPLETE);
    int error = path ? write_output(invocation, path, &page) : 0;
    if (error != 0)
        return refuse(invocation, EXIT_FAILED, "cannot write %s: %s", path, strerror(error));
    if (invocation->json) {
        json_t *json = json_report(r);
        json_put(json, path ? "file" : "text", path ? json_text(path) : json_take(&page));
        say_json(invocation, json);
    } else if (!path) {
        say_verbatim(invocation, &page);
    }
    text_free(&page);
    if (invocation->write_error == 0)
        say_summary(r, path);
    return r->status;
}

static ExitStatus report(Invocation *invocation, Program *program, const Properties *properties) {
    Reporting r = {.invocation = invocation, .program = program};

    Budget budget = {.max_states =
                         option_number(&invocation->options, OPTION_MAX_STATES, MOST_STATES),
                     .shows_in_parent = true};
    program_enter_budget(program, &budget);
    Listed listed; /* first, since the claims can take all the time there is */
    list_outcomes(&listed, invocation, program);
    r.report = (Report){.program = program,
                        .outputs = &listed.engine->outputs,
                        .outcomes = &listed.outcomes,
                        .states = space_states(&listed.space),
                        .endless = listed.endless,
                        .stop = listed.stop};
    describe_setting(&r.report.setting, options_rules(&invocation->options), program);
    Results results = decide_watched(invocation, program, properties);
    show_watched(invocation, program, &results);
    add_outcomes(&r, &listed);
    r.report.results = &results;
    add_violations(&r, &results);
    ExitStatus status = publish(&r);
    report_free(&r.report);
    listed_free(&listed);
    results_free(&results);
    program_set_budget(program, &invocation->budget);
    return status;
}

ExitStatus command_report(Invocation *invocation) {
    if (!option_given(&invocation->options, OPTION_OUTPUT) && !invocation->json &&
        isatty(STDOUT_FILENO))
        return refuse(invocation, EXIT_BAD_INPUT,
                      "a report is a page of HTML, so it needs -o FILE or a pipe");
    Program *program = read_only_program(invocation);
    if (!program)
        return EXIT_BAD_INPUT;
    const Sources *sources = &program->sources;
    size_t shown = sources->diagnostics.count;
    Properties properties = wanted_properties(&invocation->options, program);
    show_diagnostics(invocation, sources, shown);
    ExitStatus status = EXIT_BAD_INPUT;
    if (sources->errors == 0)
        status = report(invocation, program, &properties);
    else if (invocation->json)
        say_json(invocation, json_failure(sources->diagnostics.items, sources->diagnostics.count));
    VEC_FREE(&properties);
    program_free(program);
    return status;
}
