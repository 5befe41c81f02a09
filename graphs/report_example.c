/* One execution of the report. Each step tells the script what to highlight: `data-file` and
 * `data-span` are its place in the source, and `data-parts` the ids of its nodes and its box. Each
 * `.change` in it is a resource that holds something new. */
#include "graphs/report_parts.h"

#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "graphs/holdings.h"
#include "semantics/rules/describe.h"

#include <string.h>

typedef struct {
    Text *out;
    Report *report;
    const Example *example;
    const char *id;
    const Story *story;
    size_t steps;
    Holdings holdings;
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

static void add_parts(Text *parts, const Telling *t, size_t number) {
    Execution *execution = t->example->execution;
    Deed deed = t->story->deeds.items[number];
    const Step *step = &execution->steps.items[deed.step];
    const Event *call = deed.waiter ? deed.waiter : step->call;
    const Drawing *drawing = &t->example->drawing;
    LabelKind kind = step->label.kind;
    if (t->example->view == VIEW_LANES)
        add_nodes(parts, t, number, number + 1);
    else if (call)
        add_nodes(parts, t, call->index, call->index + 1);
    else if (kind == LABEL_COMMIT) /* its merges */
        add_nodes(parts, t, event_count(environment_at(execution, deed.step)),
                  event_count(step->next.environment));
    if (kind != LABEL_INIT && kind != LABEL_COMMIT && kind != LABEL_ABORT)
        return;
    for (uint32_t box = 1; box <= drawing->boxes.count; box++)
        if (drawing_box(drawing, box)->subject == path_last(execution->rules, step->label.path))
            text_format(parts, "%s%s-b%u", parts->count > 0 ? " " : "", t->id, box);
}

static void add_changes(Telling *t, size_t steps) {
    Ids changed = holdings_after(&t->holdings, t->example->execution, steps);
    for (size_t i = 0; i < changed.count; i++) {
        Text name = {0};
        describe_resource(&name, t->example->execution->rules, changed.items[i]);
        text_add(t->out, "<span class=\"change\" hidden><span>");
        take_words(t->out, t->report, &name);
        text_add(t->out, "</span><span>");
        add_words(t->out, t->report, holdings_of(&t->holdings, changed.items[i]));
        text_add(t->out, "</span></span>");
    }
    VEC_FREE(&changed);
}

static void add_context(Telling *t, Deed deed) {
    Text text = {0};
    Ids calls = calls_around(t->story, deed.activation);
    for (size_t i = 0; i < calls.count; i++) {
        text_add(&text, i > 0 ? ", in " : "in ");
        tell_activation(&text, t->story, calls.items[i]);
    }
    text_add(&text, calls.count > 0 && !deed.waiter ? "\n" : "");
    if (!deed.waiter)
        derivation_print(&text, t->example->execution->steps.items[deed.step].derivation);
    text_add(t->out, "<small class=\"quiet\">");
    take_words(t->out, t->report, &text);
    text_add(t->out, "</small>");
    VEC_FREE(&calls);
}

static void add_deed(Telling *t, size_t number) {
    Deed deed = t->story->deeds.items[number];
    Text text = {0};
    add_parts(&text, t, number);
    text_format(t->out, "<li data-parts=\"%s\"", text_string(&text));
    text_free(&text);
    if (deed.place)
        add_span(t, deed.place->span);
    text_add(t->out, ">");
    if (t->story->cast.count > 1 &&
        (number == 0 || t->story->deeds.items[number - 1].thread != deed.thread)) {
        text_add(t->out, "<span class=\"thread\">");
        add_words(t->out, t->report, thread_name(t->story, deed.thread));
        text_add(t->out, "</span>");
    }
    text_format(t->out, "<a href=\"#%s/%zu\"><code>", t->id, number + 1);
    tell_deed(&text, t->story, deed);
    take_words(t->out, t->report, &text);
    text_add(t->out, "</code><span class=\"quiet\">");
    if (deed.place)
        tell_position(&text, t->story, deed.place);
    take_words(t->out, t->report, &text);
    text_add(t->out, "</span></a>");
    add_context(t, deed);
    add_changes(t, deed.waiter ? t->example->execution->steps.count : deed.step + 1);
    text_add(t->out, "</li>\n");
}

static void add_steps(Telling *t) {
    Execution *execution = t->example->execution;
    const char *loop = "<li class=\"aside quiet\">and then, over and over:</li>\n";
    t->steps = t->story->deeds.count;
    for (size_t i = 0; i < MIN(t->steps, REPORT_STEPS) && !execution_cut_off(execution); i++) {
        if (t->story->deeds.items[i].step >= execution->loop) {
            text_add(t->out, loop);
            loop = "";
        }
        add_deed(t, i);
    }
    if (execution->loop != NO_LOOP && *loop && t->steps <= REPORT_STEPS)
        text_format(t->out, "%s<li class=\"aside quiet\">silent steps</li>\n", loop);
}

static void add_trace(Telling *t) {
    text_add(t->out, "<ol class=\"steps\">\n");
    add_steps(t);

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
    Story *story = story_of(example->execution);
    Telling t = {out, report, example, text_string(&id), .story = story};
    text_format(out, "<section class=\"execution\" id=\"%s\">\n", t.id);
    add_title(&t);
    add_graph(&t);
    add_trace(&t);
    text_add(out, "<dl class=\"holdings\" aria-label=\"Resources\" hidden></dl>\n");
    if (example->result && example->result->account.count > 0) {
        text_add(out, "<pre class=\"explanation\" tabindex=\"0\">");
        add_words(out, report, chars_in(&example->result->account));
        text_add(out, "</pre>\n");
    }
    text_add(out, "</section>\n");
    holdings_free(&t.holdings);
    story_free(story);
    text_free(&id);
}
