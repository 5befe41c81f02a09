#include "cli/laws/output.h"

#include "api/answers/json.h"
#include "support/escape.h"

#include <string.h>

enum { VERDICT_WIDTH = 9, BUILT_IN_WIDTH = 28, WIDEST_NAMES = 40 };

static ExitStatus status_of(const LawFinding *finding) {
    if (finding->verdict == LAW_UNKNOWN)
        return finding->failed ? EXIT_FAILED : EXIT_INCOMPLETE;
    if (finding->verdict == LAW_BOUNDED)
        return finding->expected == LAW_BOUNDED ? EXIT_HOLDS : EXIT_INCOMPLETE;
    return (finding->verdict == LAW_REFUTED) == (finding->expected == LAW_REFUTED) ? EXIT_HOLDS
                                                                                   : EXIT_VIOLATED;
}

static void write_heading(LawTable *table, Text *out, const LawFinding *finding) {
    const char *heading = finding->resource ? finding->resource : "Identities";
    if (!table->headed || (table->heading && strcmp(table->heading, heading) == 0))
        return;
    text_add(out, table->heading ? "\n" : "");
    add_painted(table->invocation, out, PAINT_BOLD, heading);
    text_add(out, "\n");
    table->heading = heading;
}

static void write_indented(Text *out, int indent, const char *line) {
    text_format(out, "%*s", indent, "");
    escape_string(out, line);
    text_add(out, "\n");
}

static void write_row(LawTable *table, Text *out, const LawFinding *finding) {
    ExitStatus status = status_of(finding);
    const char *verdict = law_verdict_name(finding->verdict);
    int margin = table->headed ? 2 : 0, indent = margin + VERDICT_WIDTH;
    text_format(out, "%*s", margin, "");
    add_painted(table->invocation, out,
                status == EXIT_HOLDS        ? PAINT_GREEN
                : status == EXIT_INCOMPLETE ? PAINT_YELLOW
                                            : PAINT_RED,
                verdict);
    text_format(out, "%*s", VERDICT_WIDTH - (int)strlen(verdict), "");
    size_t start = out->count;
    text_add(out, finding->name);
    text_pad(out, start, table->width);
    escape_string(out, finding->statement);
    if (finding->expected != LAW_PROVED && finding->verdict == finding->expected)
        text_add(out, "  (as expected)");
    else if (finding->expected == LAW_REFUTED)
        text_add(out, "  (expected to be refuted)");
    text_add(out, "\n");
    if (finding->reason && !(finding->verdict == LAW_UNKNOWN && !finding->failed &&
                             budget_stopped(&table->invocation->budget)))
        write_indented(out, indent, finding->reason);
    const LawWitness *witness = &finding->witness;
    for (size_t i = 0; i < witness->count; i++)
        text_format(out, "%*s%s %s = %s\n", indent, "", i == 0 ? "with" : "    ",
                    witness->bindings[i].name, witness->bindings[i].text);
    if (witness->behaviour)
        write_indented(out, indent, witness->behaviour);
    if (finding->only_by_pure_sites)
        write_indented(out, indent,
                       "this rests only on a built-in pure site being visible: no counterexample "
                       "was found with such calls answered silently");
}

static json_t *json_witness(const LawWitness *witness) {
    json_t *json = json_object(), *instance = json_object();
    for (size_t i = 0; i < witness->count; i++)
        json_put(instance, witness->bindings[i].name, json_text(witness->bindings[i].text));
    json_put(json, "instance", instance);
    json_put(json, "behaviour", json_text(witness->behaviour));
    if (witness->side)
        json_put(json, "side", json_text(witness->side));
    if (witness->length > 0) {
        json_t *trace = json_array();
        for (size_t i = 0; i < witness->length; i++)
            json_add(trace, json_text(witness->trace[i]));
        json_put(json, "trace", trace);
    }
    return json;
}

static json_t *json_row(const LawFinding *finding) {
    json_t *json = json_object();
    json_put(json, "name", json_text(finding->name));
    json_put(json, "verdict", json_text(law_verdict_name(finding->verdict)));
    json_put(json, "expected", json_text(law_verdict_name(finding->expected)));
    json_put(json, "statement", json_text(finding->statement));
    if (finding->resource)
        json_put(json, "resource", json_text(finding->resource));
    else
        json_put(json, "instances", json_count(finding->instances));
    if (!finding->resource && finding->verdict == LAW_PROVED)
        json_put(json, "pairs", json_count(finding->pairs));
    if (finding->reason)
        json_put(json, finding->failed ? "error" : "reason", json_text(finding->reason));
    if (finding->witness.behaviour)
        json_put(json, "counterexample", json_witness(&finding->witness));
    if (finding->only_by_pure_sites)
        json_put(json, "only_by_pure_sites", json_true());
    return json;
}

static void add_finding(LawListener *listener, LawFinding finding) {
    LawTable *table = (LawTable *)listener;
    ExitStatus status = status_of(&finding);
    table->counts[finding.verdict]++;
    table->unexpected += status == EXIT_VIOLATED;
    if (finding.failed && table->status != EXIT_FAILED)
        remark(table->invocation, "ora: error: %s: %s", finding.name, finding.reason);
    table->status = worse_status(table->status, status);
    if (table->rows) {
        json_add(table->rows, json_row(&finding));
    } else {
        Text text = {0};
        write_heading(table, &text, &finding);
        write_row(table, &text, &finding);
        say(table->invocation, &text);
    }
    finding_free(&finding);
}

static void write_summary(const LawTable *table, Text *out, StopReason stop) {
    const char *separator = table->headed ? "\n" : "";
    for (LawVerdict verdict = LAW_PROVED; verdict <= LAW_UNKNOWN; verdict++)
        if (table->counts[verdict] > 0) {
            text_format(out, "%s%zu %s", separator, table->counts[verdict],
                        law_verdict_name(verdict));
            separator = ", ";
        }
    if (table->unexpected > 0)
        text_format(out, "; %zu against expectation", table->unexpected);
    else if (table->status == EXIT_HOLDS)
        text_add(out, "; all as expected");
    if (stop)
        text_format(out, "; incomplete: %s", stop_reason_text(stop));
    text_add(out, "\n");
}

ExitStatus law_table_close(LawTable *table) {
    StopReason stop =
        table->counts[LAW_UNKNOWN] > 0 ? budget_stopped(&table->invocation->budget) : STOP_NONE;
    Text text = {0};
    if (table->rows) {
        json_t *json = json_answer();
        json_put(json, "complete", json_boolean(table->counts[LAW_UNKNOWN] == 0));
        if (stop)
            json_put(json, "stopped", json_text(stop_reason_name(stop)));
        json_put(json, "laws", table->rows);
        json_put_warnings(json, &table->file->program->sources);
        json_write(&text, json);
    } else {
        write_summary(table, &text, stop);
    }
    say(table->invocation, &text);
    return table->status;
}

LawTable law_table_open(Invocation *invocation, const LawFile *file, bool headed) {
    LawTable table = {{add_finding},
                      invocation,
                      file,
                      headed,
                      .width = headed ? BUILT_IN_WIDTH : 0,
                      .rows = invocation->json ? json_array() : NULL};
    for (size_t i = 0; i < file->laws.count; i++)
        table.width = MAX(table.width, MIN(strlen(file->laws.items[i].name) + 2, WIDEST_NAMES));
    return table;
}
