/* ora prove */
#include "api/answers/json.h"
#include "cli/commands.h"
#include "cli/laws/queries.h"
#include "cli/results.h"
#include "props/laws/proof/theorem.h"

#include <string.h>

enum { VERDICT_WIDTH = 9, NAME_WIDTH = 21 };

static const char contradiction[] = "the rules refute a claim that was proved";

static ExitStatus status_of(const TheoremRow *row) {
    if (row->verdict == LAW_UNKNOWN)
        return row->failed ? EXIT_FAILED : EXIT_INCOMPLETE;
    return row->verdict == LAW_PROVED ? EXIT_HOLDS : EXIT_VIOLATED;
}

static const char *obligation_verdict(const Discharged *d) {
    return d->verdict == LAW_REFUTED ? "fails" : law_verdict_name(d->verdict);
}

static void add_reason(Text *out, const TheoremRow *row) {
    if (!row->obstacle)
        text_add(out, contradiction);
    else if (row->obstacle->message)
        text_format(out, "%s is not proved: %s", row->obstacle->name, row->obstacle->message);
    else
        text_format(out, "the obligation %s fails, and no known program violates the claim",
                    row->obstacle->name);
}

/* ---- Text ---- */

static void write_verdict_column(const Invocation *invocation, Text *out, LawVerdict verdict,
                                 const char *word) {
    add_painted(invocation, out,
                verdict == LAW_PROVED    ? PAINT_GREEN
                : verdict == LAW_REFUTED ? PAINT_RED
                                         : PAINT_YELLOW,
                word);
    text_format(out, "%*s", VERDICT_WIDTH - (int)strlen(word), "");
}

static void write_row(const Invocation *invocation, Text *out, const TheoremRow *row) {
    Text below = {0};
    write_verdict_column(invocation, out, row->verdict, law_verdict_name(row->verdict));
    text_format(out, "%-*s%s\n", NAME_WIDTH, claim_name(row->claim), claim_statement(row->claim));
    if (row->verdict == LAW_UNKNOWN) {
        add_reason(&below, row);
        text_add(&below, "\n");
    }
    if (row->witness) {
        text_add(&below, "by the program\n");
        text_add_indented(&below, chars_of(row->witness->text), "    ");
        if (option_given(&invocation->options, OPTION_VERBOSE))
            write_details(&below, row->witness->program, &row->witness->results.items[0], false);
    }
    text_add_indented(out, text_chars(&below), "         ");
    text_free(&below);
}

static void write_obligation(const Invocation *invocation, Text *out, const Discharged *d) {
    text_add(out, "  ");
    write_verdict_column(invocation, out, d->verdict, obligation_verdict(d));
    text_add(out, d->name);
    for (Repair repair = 0; repair < REPAIR_COUNT; repair++)
        if (d->repairs >> repair & 1)
            text_format(out, "  (--repair %s is off)", repair_name(repair));
    text_add(out, "\n");
}

/* Without -v, only those that fail. */
static void write_part(const Invocation *invocation, Text *out, const Discharge *all,
                       ProofPart part) {
    Text lines = {0};
    size_t count = 0, proved = 0;
    for (const Discharged *d = all->items; d < all->items + all->count; d++) {
        if (d->part != part)
            continue;
        count++;
        proved += d->verdict == LAW_PROVED;
        if (d->verdict == LAW_REFUTED || option_given(&invocation->options, OPTION_VERBOSE))
            write_obligation(invocation, &lines, d);
    }
    text_format(out, "The %s: %zu of %zu obligations proved\n%s", proof_part_name(part), proved,
                count, text_string(&lines));
    text_free(&lines);
}

static void write_added_rules(Text *out, const char *heading, bool covered) {
    for (Rule rule = (Rule)FIRST_EXTENSION_RULE; rule < RULE_COUNT; rule++) {
        if (proof_covers(rule) == covered) {
            text_format(out, "%s%s", heading, rule_name(rule));
            heading = ", ";
        }
    }
    text_add(out, "\n");
}

static void write_summary(const Invocation *invocation, Text *out, const Theorem *theorem) {
    const char *separator = "";
    for (LawVerdict verdict = LAW_PROVED; verdict <= LAW_UNKNOWN; verdict++) {
        size_t count = 0;
        for (size_t i = 0; i < THEOREM_CLAIMS; i++)
            count += theorem->rows[i].verdict == verdict;
        if (count > 0) {
            text_format(out, "%s%zu %s", separator, count, law_verdict_name(verdict));
            separator = ", ";
        }
    }
    text_add(out, " (");
    describe_setting(out, options_rules(&invocation->options), NULL);
    text_add(out, ")");
    if (budget_stopped(&invocation->budget))
        text_format(out, "; incomplete: %s", stop_reason_text(budget_stopped(&invocation->budget)));
    text_add(out, "\n");
}

static void write_theorem(const Invocation *invocation, Text *out, const Theorem *theorem) {
    for (size_t i = 0; i < THEOREM_CLAIMS; i++)
        write_row(invocation, out, &theorem->rows[i]);
    text_add(out, "\n");
    for (ProofPart part = 0; part < PART_COUNT; part++)
        write_part(invocation, out, &theorem->obligations, part);
    write_added_rules(out, "\nA proof covers chapter 7, and the added rules ", true);
    write_added_rules(out, "It leaves out ", false);
    text_add(out, "\n");
    write_summary(invocation, out, theorem);
}

/* ---- JSON ---- */

static json_t *json_row(const TheoremRow *row) {
    json_t *json = json_object();
    json_put(json, "name", json_text(claim_name(row->claim)));
    json_put(json, "verdict", json_text(law_verdict_name(row->verdict)));
    json_put(json, "statement", json_text(claim_statement(row->claim)));
    if (row->verdict == LAW_UNKNOWN) {
        Text reason = {0};
        add_reason(&reason, row);
        json_put(json, row->failed ? "error" : "reason", json_chars(text_chars(&reason)));
        text_free(&reason);
    }
    if (row->witness) {
        const Program *program = row->witness->program;
        json_t *witness = json_object();
        json_put(witness, "program", json_text(row->witness->text));
        json_put(
            witness, "result",
            json_result(program->source->name, program, &row->witness->results.items[0], false));
        json_put(json, "counterexample", witness);
    }
    return json;
}

static json_t *json_obligation(const Discharged *d) {
    json_t *json = json_object();
    json_put(json, "name", json_text(d->name));
    json_put(json, "part", json_text(proof_part_name(d->part)));
    json_put(json, "verdict", json_text(obligation_verdict(d)));
    if (d->rule)
        json_put(json, "rule", json_text(d->rule));
    if (d->verdict == LAW_REFUTED)
        json_put(json, "repairs", json_repairs(d->repairs));
    if (d->message)
        json_put(json, d->failed ? "error" : "reason", json_text(d->message));
    return json;
}

static json_t *json_added_rules(bool covered) {
    json_t *list = json_array();
    for (Rule rule = (Rule)FIRST_EXTENSION_RULE; rule < RULE_COUNT; rule++)
        if (proof_covers(rule) == covered)
            json_add(list, json_text(rule_name(rule)));
    return list;
}

static json_t *json_theorem(const Invocation *invocation, const Theorem *theorem) {
    json_t *json = json_answer(), *claims = json_array(), *obligations = json_array();
    bool complete = true;
    for (size_t i = 0; i < THEOREM_CLAIMS; i++) {
        json_add(claims, json_row(&theorem->rows[i]));
        complete = complete && theorem->rows[i].verdict != LAW_UNKNOWN;
    }
    for (size_t i = 0; i < theorem->obligations.count; i++)
        json_add(obligations, json_obligation(&theorem->obligations.items[i]));
    json_put(json, "complete", json_boolean(complete));
    if (budget_stopped(&invocation->budget))
        json_put(json, "stopped", json_text(stop_reason_name(budget_stopped(&invocation->budget))));
    json_put_setting(json, options_rules(&invocation->options), NULL);
    json_put(json, "claims", claims);
    json_put(json, "obligations", obligations);
    json_put(json, "covered", json_added_rules(true));
    json_put(json, "left_out", json_added_rules(false));
    return json;
}

/* ---- The command ---- */

static ExitStatus theorem_status(Invocation *invocation, const Theorem *theorem) {
    for (size_t i = 0; i < theorem->obligations.count; i++) {
        const Discharged *d = &theorem->obligations.items[i];
        if (d->failed) {
            remark(invocation, "ora: error: %s: %s", d->name, d->message);
            return EXIT_FAILED;
        }
    }
    ExitStatus status = EXIT_HOLDS;
    for (size_t i = 0; i < THEOREM_CLAIMS; i++)
        status = worse_status(status, status_of(&theorem->rows[i]));
    if (status == EXIT_FAILED)
        remark(invocation, "ora: error: %s", contradiction);
    return status;
}

ExitStatus command_prove(Invocation *invocation) {
    if (invocation->options.operands.count > 0)
        return refuse(invocation, EXIT_BAD_INPUT,
                      "'ora prove' speaks of all programs, and takes no file; see 'ora check'");
    QueryFolder queries;
    if (!queries_open(invocation, &queries))
        return EXIT_FAILED;
    progress_start(invocation, "obligations", NULL);
    Theorem theorem =
        prove_claims(&invocation->budget, options_rules(&invocation->options), queries.folder);
    progress_stop(invocation);
    ExitStatus status = theorem_status(invocation, &theorem);
    Text text = {0};
    if (invocation->json)
        json_write(&text, json_theorem(invocation, &theorem));
    else
        write_theorem(invocation, &text, &theorem);
    say(invocation, &text);
    theorem_free(&theorem);
    return worse_status(status, queries_close(invocation, &queries));
}
