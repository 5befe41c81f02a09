#include "graphs/report_parts.h"

#include "support/markup.h"

static const char style[] = {
#include "graphs/report.css.inc"
};
static const char script[] = {
#include "graphs/report.js.inc"
};

void report_leave_out(Report *report, const char *format, ...) {
    Text sentence = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&sentence, format, arguments);
    va_end(arguments);
    texts_intern(&report->left_out, text_chars(&sentence));
    text_free(&sentence);
}

/* It cuts no character in two. */
static Chars at_most(Chars text, size_t bytes) {
    if (text.length <= bytes)
        return text;
    while (bytes > 0 && (text.bytes[bytes] & 0xC0) == 0x80)
        bytes--;
    return (Chars){text.bytes, bytes};
}

void add_words(Text *out, Report *report, Chars text) {
    markup_escape(out, at_most(text, REPORT_TEXT_BYTES), MARKUP_CONTENT);
    if (text.length > REPORT_TEXT_BYTES) {
        text_add(out, "…");
        report_leave_out(report, "Texts of more than %d bytes are cut short, and end in “…”.",
                         REPORT_TEXT_BYTES);
    }
}

void take_words(Text *out, Report *report, Text *text) {
    add_words(out, report, text_chars(text));
    text_free(text);
}

static void add_links(Text *out, const Report *report, bool violation, size_t number) {
    for (size_t i = 0; i < report->examples.count; i++) {
        const Example *example = &report->examples.items[i];
        if ((example->result != NULL) != violation || example->number != number)
            continue;
        text_add(out, " <a href=\"#");
        example_id(out, example);
        text_format(out, "\">%s</a>", example->second ? "another" : "execution");
    }
}

static void add_verdict(Text *out, Report *report, size_t index) {
    const Result *result = &report->results.items[index];
    const char *verdict = verdict_name(result->verdict);
    text_format(out, "<li><span class=\"verdict %s\">%s</span><span><code>", verdict, verdict);
    add_words(out, report, chars_of(result->property->text));
    text_add(out, "</code> <span class=\"quiet\">");
    if (result->vacuous) {
        text_add(out, "but only because ");
        add_words(out, report, chars_of(result->vacuous));
    } else if (result->verdict != VERDICT_HOLDS) {
        add_words(out, report, chars_in(&result->reason));
    }
    if (program_has_timers(report->program))
        text_format(out, " (time: %s)", time_name(result->time));
    text_add(out, "</span>");
    add_links(out, report, true, index + 1);
    if (result->execution_count == 0 && result->explanation.count > 0) {
        text_add(out, "<pre>");
        add_words(out, report, chars_in(&result->explanation));
        text_add(out, "</pre>");
    }
    if (result->growth.count > 0) {
        text_add(out, "<pre>");
        add_words(out, report, chars_in(&result->growth));
        text_add(out, "</pre>");
    }
    text_add(out, "</span></li>\n");
}

static void add_verdicts(Text *out, Report *report) {
    text_add(out, "<section id=\"verdicts\"><h2>Verdicts</h2>\n<ul class=\"rows\">\n");
    for (size_t i = 0; i < report->results.count; i++)
        add_verdict(out, report, i);
    text_add(out, "</ul></section>\n");
}

static void add_publishable(Text *out, Report *report) {
    const Ids *values = &report->exploration->outcomes.publishable;
    Text list = {0};
    for (size_t i = 0; i < values->count && list.count <= REPORT_TEXT_BYTES; i++) {
        text_add(&list, i > 0 ? ", " : "");
        text_add_chars(&list,
                       item_text(exploration_outputs(report->exploration), values->items[i]));
    }
    text_add(out, values->count > 0 ? "<p>Publishable: <code>" : "<p>Nothing was published.<code>");
    take_words(out, report, &list);
    text_add(out, "</code></p>\n");
}

static void add_outcomes(Text *out, Report *report) {
    size_t count = report->exploration->outcomes.list.count;
    text_add(out, "<section id=\"outcomes\"><h2>Outcomes</h2>\n<p class=\"quiet\">");
    if (report->exploration->outcomes.infinite)
        text_add(out, "Infinitely many, of which these are the shortest");
    else
        text_format(out, "%zu outcome%s%s", count, plural(count),
                    report->exploration->stop ? " so far" : "");
    text_format(out, ", from %zu state%s. The search is ",
                space_states(&report->exploration->space),
                plural(space_states(&report->exploration->space)));
    if (report->exploration->stop)
        text_format(out, "<strong>incomplete</strong>: %s.",
                    stop_reason_text(report->exploration->stop));
    else
        text_add(out, "complete.");
    text_format(out, "%s</p>\n<ol class=\"rows\">\n",
                report->exploration->shape.endless ? " Some execution never ends." : "");
    for (size_t i = 0; i < MIN(count, REPORT_OUTCOMES); i++) {
        Text outcome = {0};
        outcome_print(&outcome, exploration_outputs(report->exploration),
                      &report->exploration->outcomes.list.items[i]);
        text_format(out, "<li><span class=\"number\">%zu</span><span><code>", i + 1);
        take_words(out, report, &outcome);
        text_add(out, "</code>");
        add_links(out, report, false, i + 1);
        text_add(out, "</span></li>\n");
    }
    text_add(out, "</ol>\n");
    if (report->exploration->shape.endless || report->exploration->stop)
        add_publishable(out, report);
    text_add(out, "</section>\n");
    if (count > REPORT_OUTCOMES)
        report_leave_out(
            report,
            "Only the first %d of the %zu outcomes are listed; 'ora explore' lists them all.",
            REPORT_OUTCOMES, count);
}

static void add_source(Text *out, Report *report, size_t index) {
    const Source *source = report->program->sources.files.items[index];
    size_t lines = source->lines, room = REPORT_FILE_BYTES, line = 1;
    lines -= lines > 1 && source_line(source, lines).length == 0;
    text_format(out, "<figure id=\"file-%zu\"><figcaption>", index);
    add_words(out, report, chars_of(source->name));
    text_add(out, "</figcaption><pre tabindex=\"0\">");
    for (; line <= MIN(lines, REPORT_LINES) && room > 0; line++) {
        Chars text = source_line(source, line);
        text_add(out, "<span class=\"line\">");
        markup_escape(out, at_most(text, room), MARKUP_CONTENT);
        text_add(out, "\n</span>");
        room -= MIN(room, text.length);
    }
    text_add(out, "</pre></figure>\n");
    if (line <= lines || room == 0)
        report_leave_out(report, "The text of %s is cut off at line %zu of %zu.", source->name,
                         line - 1, lines);
}

static void add_workbench(Text *out, Report *report) {
    const Program *program = report->program;
    text_add(out, "<div id=\"workbench\">\n<div id=\"controls\" hidden>"
                  "<select id=\"choice\" aria-label=\"Execution\"></select>"
                  "<button id=\"back\" aria-label=\"Step back\">←</button>"
                  "<button id=\"forward\" aria-label=\"Step forward\">→</button>"
                  "<button id=\"smaller\" aria-label=\"Zoom out\">−</button>"
                  "<button id=\"larger\" aria-label=\"Zoom in\">+</button>"
                  "<button id=\"fit\" aria-label=\"Fit the graph\">fit</button>"
                  "<output id=\"place\" aria-live=\"polite\"></output>"
                  "<span class=\"keys quiet\"><kbd>←</kbd> <kbd>→</kbd> step, <kbd>Home</kbd> "
                  "<kbd>End</kbd>, <kbd>p</kbd> <kbd>n</kbd> execution, <kbd>+</kbd> <kbd>-</kbd> "
                  "<kbd>0</kbd> zoom</span></div>\n"
                  "<section id=\"source\" aria-label=\"Source\">\n");
    for (size_t i = 0; i < program->sources.files.count; i++) {
        const Source *source = program->sources.files.items[i];
        if (source == program->source || (source->included && !source->built_in))
            add_source(out, report, i);
    }
    text_add(out, "</section>\n");
    for (size_t i = 0; i < report->examples.count; i++)
        add_example(out, report, &report->examples.items[i]);
    text_add(out, "</div>\n");
}

static void add_left_out(Text *out, const Report *report) {
    if (report->left_out.texts.count == 0)
        return;
    text_add(out, "<section id=\"left-out\"><h2>Left out</h2><ul>\n");
    for (size_t i = 0; i < report->left_out.texts.count; i++) {
        text_add(out, "<li>");
        markup_escape(out, report->left_out.texts.items[i], MARKUP_CONTENT);
        text_add(out, "</li>\n");
    }
    text_add(out, "</ul></section>\n");
}

static void add_head(Text *out, Report *report) {
    Chars name = chars_of(report->program->source->name);
    text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                  "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>");
    add_words(out, report, name);
    text_format(out, " – ora report</title>\n<style>\n%s</style>\n</head>\n<body>\n<header><h1>",
                style);
    add_words(out, report, name);
    text_add(out, "</h1><p class=\"quiet\">ora " ORA_VERSION ", ");
    add_words(out, report, chars_in(&report->setting));
    text_add(out, "</p></header>\n");
}

void report_write(Text *out, Report *report) {
    Text workbench = {0}; /* written first, since what it leaves out is listed above it */
    add_workbench(&workbench, report);
    add_head(out, report);
    text_add(out, "<main>\n<div id=\"summary\">\n");
    add_verdicts(out, report);
    add_outcomes(out, report);
    text_add(out, "</div>\n");
    add_left_out(out, report);
    text_add_chars(out, text_chars(&workbench));
    text_format(out, "</main>\n<script>\n%s</script>\n</body>\n</html>\n", script);
    text_free(&workbench);
}

void report_free(Report *report) {
    for (size_t i = 0; i < report->examples.count; i++) {
        Example *example = &report->examples.items[i];
        if (!example->result)
            execution_free(example->execution);
        drawing_free(&example->drawing);
        text_free(&example->svg);
        text_free(&example->why_no_svg);
    }
    VEC_FREE(&report->examples);
    text_free(&report->setting);
    texts_free(&report->left_out);
    exploration_free(report->exploration);
    results_free(&report->results);
}
