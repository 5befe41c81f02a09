/* ora report */
#include "cli/commands.h"
#include "graphs/report_making.h"

#include "api/answers/json.h"
#include "cli/graph/render.h"
#include "cli/input.h"
#include "cli/results.h"
#include "cli/saving.h"
#include "explore/executions/json.h"

#include <string.h>
#include <unistd.h>

/* Where each search stops, if --max-states does not say. */
enum { MOST_STATES = 250000 };

typedef struct {
    Layout layout;
    Invocation *invocation;
    Program *program;
    Report report;
    ExitStatus status;
} Reporting;

/* A graph that is too large is only left out, but one that a limit or a failure cost is more. */
static void render_example(Layout *layout, Example *example, const char *prefix) {
    Reporting *r = (Reporting *)layout;
    ExitStatus status = render_drawing(r->invocation, &example->drawing, FORMAT_SVG, prefix,
                                       &example->svg, &example->why_no_svg);
    if (status == EXIT_FAILED)
        remark(r->invocation, "ora: error: %s", text_string(&example->why_no_svg));
    if (status != EXIT_BAD_INPUT)
        r->status = worse_status(r->status, status);
}

static json_t *json_report(Reporting *r) {
    const Report *report = &r->report;
    json_t *json = json_answer(), *outcomes = json_array(), *left_out = json_array();
    json_put_stop(json, report->exploration->stop);
    json_put_setting(json, options_rules(&r->invocation->options), report->program);
    for (size_t i = 0; i < report->exploration->outcomes.list.count; i++)
        json_add(outcomes, json_outcome(exploration_outputs(report->exploration),
                                        &report->exploration->outcomes.list.items[i]));
    for (size_t i = 0; i < report->left_out.texts.count; i++)
        json_add(left_out, json_chars(report->left_out.texts.items[i]));
    json_put(json, "results", json_results(r->invocation, r->program, &report->results));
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
    size_t verdicts[VERDICT_INCOMPLETE + 1] = {0},
                                         outcomes = report->exploration->outcomes.list.count;
    for (size_t i = 0; i < report->results.count; i++)
        verdicts[report->results.items[i].verdict]++;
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
    showing_begin(&showing, &invocation->grace, r->program);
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
    Reporting r = {{render_example}, invocation, .program = program};

    Budget budget = {.max_states =
                         option_number(&invocation->options, OPTION_MAX_STATES, MOST_STATES),
                     .shows_in_parent = true};
    program_enter_budget(program, &budget);
    ReportOptions options = {check_options(&invocation->options), &invocation->budget,
                             &invocation->grace, &r.layout};
    progress_start(invocation, "states", check_advice(&options.check, properties));
    size_t shown = program->sources.diagnostics.count;
    r.report = make_report(program, &options, properties);
    progress_stop(invocation);
    show_diagnostics(invocation, &program->sources, shown);
    describe_setting(&r.report.setting, options.check.search.rules, program);
    for (size_t i = 0; i < r.report.results.count; i++)
        r.status = worse_status(r.status, result_status(&r.report.results.items[i]));
    if (r.report.cut_short)
        r.status = worse_status(r.status, r.report.faulty ? EXIT_FAILED : EXIT_INCOMPLETE);
    ExitStatus status = program->sources.errors == 0 ? publish(&r) : EXIT_BAD_INPUT;
    report_free(&r.report);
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
    Properties properties = properties_of(&invocation->options, program);
    show_diagnostics(invocation, sources, shown);
    ExitStatus status = EXIT_BAD_INPUT;
    if (sources->errors == 0)
        status = report(invocation, program, &properties);
    if (sources->errors > 0 && invocation->json)
        say_json(invocation, json_failure(sources->diagnostics.items, sources->diagnostics.count));
    VEC_FREE(&properties);
    program_free(program);
    return status;
}
