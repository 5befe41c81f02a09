/* One execution of the report. Each step tells the script what to highlight: `data-file` and
 * `data-span` are its place in the source, and `data-parts` the ids of its nodes and its box. */
#include "graphs/report_parts.h"

#include "explore/executions/narrate.h"

#include <string.h>

typedef struct {
    Text *out;
    Report *report;
    const Example *example;
    const char *id;
    size_t steps;
} Telling;

void example_id(Text *out, const Example *example) {
    text_format(out, "%s-%zu%s", example->result ? "violation" : "outcome", example->number,
                example->second ? "b" : "");
}

static void add_span(const Telling *t, Span span) {
    const Sources *sources = &t->report->program->sources;
    size_t file = 0;
    while (file < sources->files.count && sources->files.items[file] != span.source)
        file++;
    Position start = span_position(span),
             end = span_position((Span){span.source, span.end, span.end});
    text_format(t->out, " data-file=\"file-%zu\" data-span=\"%zu %zu %zu %zu\"", file, start.line,
                start.column, end.line, end.column);
}

/* The nodes whose first events have indexes from `first` up to `end`. */
static void add_nodes(Text *parts, const Telling *t, size_t first, size_t end) {
    const Drawing *drawing = &t->example->drawing;
    for (size_t i = 0; i < drawing->nodes.count; i++)
        if (drawing->nodes.items[i].subject > first && drawing->nodes.items[i].subject <= end)
            text_format(parts, "%s%s-n%zu", parts->count > 0 ? " " : "", t->id, i);
}

static void add_parts(Text *parts, const Telling *t, size_t index) {
    Execution *execution = t->example->execution;
    const Step *step = &execution->steps.items[index];
    const Drawing *drawing = &t->example->drawing;
    LabelKind kind = step->label.kind;
    if (step->call)
        add_nodes(parts, t, step->call->index, step->call->index + 1);
    if (kind == LABEL_COMMIT) /* its merges */
        add_nodes(parts, t, event_count(execution_at(execution, index).environment),
                  event_count(step->next.environment));
    if (kind != LABEL_INIT && kind != LABEL_COMMIT && kind != LABEL_ABORT)
        return;
    for (uint32_t box = 1; box <= drawing->boxes.count; box++)
        if (drawing_box(drawing, box)->subject == path_last(execution->rules, step->label.path))
            text_format(parts, "%s%s-b%u", parts->count > 0 ? " " : "", t->id, box);
}

/* Empties the three texts. */
static void add_step(Telling *t, const Origin *origin, Text *what, Text *parts, Text *rules) {
    text_format(t->out, "<li data-parts=\"%s\"", text_string(parts));
    text_free(parts);
    if (origin)
        add_span(t, origin->span);
    text_format(t->out, "><a href=\"#%s/%zu\"><code>", t->id, t->steps);
    take_words(t->out, t->report, what);
    text_add(t->out, "</code><span class=\"quiet\">");
    if (origin && origin->span.source == t->report->program->source)
        text_format(what, "%zu:%zu", span_position(origin->span).line,
                    span_position(origin->span).column);
    else if (origin)
        span_format(what, origin->span);
    take_words(t->out, t->report, what);
    text_add(t->out, "</span></a><small class=\"quiet\">");
    take_words(t->out, t->report, rules);
    text_add(t->out, "</small></li>\n");
}

static void add_steps(Telling *t) {
    Execution *execution = t->example->execution;
    size_t before_loop = 0;
    for (size_t i = 0; i < execution->steps.count && !execution_cut_off(execution); i++) {
        Text what = {0}, parts = {0}, rules = {0};
        if (i == execution->loop) {
            text_add(t->out, "<li class=\"aside quiet\">and then, over and over:</li>\n");
            before_loop = t->steps;
        }
        if (tell_step(&what, execution, i) && ++t->steps <= REPORT_STEPS) {
            add_parts(&parts, t, i);
            derivation_print(&rules, execution->steps.items[i].derivation);
            add_step(t, execution->steps.items[i].origin, &what, &parts, &rules);
        }
        text_free(&what);
    }
    if (execution->loop != NO_LOOP && t->steps == before_loop)
        text_add(t->out, "<li class=\"aside quiet\">silent steps</li>\n");
}

static void add_waiting(Telling *t) {
    Execution *execution = t->example->execution;
    Events calls =
        execution_status(execution) == STATUS_BLOCKED ? waiting_calls(execution) : (Events){0};
    for (size_t i = 0; i < calls.count; i++) {
        Text what = {0}, parts = {0};
        if (++t->steps > REPORT_STEPS)
            continue;
        tell_waiting(&what, execution, calls.items[i]);
        add_nodes(&parts, t, calls.items[i]->index, calls.items[i]->index + 1);
        add_step(t, calls.items[i]->origin, &what, &parts, &(Text){0});
    }
    VEC_FREE(&calls);
}

static void add_trace(Telling *t) {
    text_add(t->out, "<ol class=\"steps\">\n");
    add_steps(t);
    add_waiting(t);
    StopReason stop = execution_cut_off(t->example->execution);
    if (stop) {
        text_add(t->out, "<li class=\"aside quiet\">the rest is not shown</li>\n");
        report_leave_out(t->report, "Some executions are not shown in full: %s.",
                         stop_reason_text(stop));
    } else if (t->steps == 0 && t->example->execution->loop == NO_LOOP)
        text_add(t->out, "<li class=\"aside quiet\">only silent steps</li>\n");
    if (t->steps > REPORT_STEPS) {
        text_format(t->out, "<li class=\"aside quiet\">and %zu more</li>\n",
                    t->steps - REPORT_STEPS);
        report_leave_out(t->report, "Only the first %d steps of an execution are listed.",
                         REPORT_STEPS);
    }
    text_add(t->out, "</ol>\n");
}

static void add_graph(const Telling *t) {
    Chars svg = chars_in(&t->example->svg);
    const char *start = svg.length > 0 ? memmem(svg.bytes, svg.length, "<svg", 4) : NULL;
    text_add(t->out, "<figure class=\"graph\" tabindex=\"0\" aria-label=\"Event graph\">\n");
    if (start) {
        text_add_chars(t->out, (Chars){start, svg.length - (size_t)(start - svg.bytes)});
    } else {
        text_add(t->out, "<p class=\"quiet\">Not drawn: ");
        add_words(t->out, t->report, chars_in(&t->example->why_no_svg));
        text_add(t->out, ".</p>\n");
        report_leave_out(
            t->report,
            "Some graphs are not drawn, and each says why. 'ora graph' can write them as DOT.");
    }
    text_add(t->out, "</figure>\n");
}

static void add_title(const Telling *t) {
    const Example *example = t->example;
    Text subject = {0};
    if (example->result)
        text_add(&subject, example->result->property->text);
    else
        outcome_print(&subject, exploration_outputs(t->report->exploration),
                      &t->report->exploration->outcomes.list.items[example->number - 1]);
    if (example->result)
        text_add(t->out, "<h2>Violation of <code>");
    else
        text_format(t->out, "<h2>Outcome %zu: <code>", example->number);
    take_words(t->out, t->report, &subject);
    text_format(t->out, "</code>%s</h2>\n", example->second ? ", another execution" : "");
}

void add_example(Text *out, Report *report, const Example *example) {
    Text id = {0};
    example_id(&id, example);
    Telling t = {out, report, example, text_string(&id), 0};
    text_format(out, "<section class=\"execution\" id=\"%s\">\n", t.id);
    add_title(&t);
    add_graph(&t);
    add_trace(&t);
    if (example->result && example->result->explanation.count > 0) {
        text_add(out, "<pre class=\"explanation\" tabindex=\"0\">");
        add_words(out, report, chars_in(&example->result->explanation));
        text_add(out, "</pre>\n");
    }
    text_add(out, "</section>\n");
    text_free(&id);
}
