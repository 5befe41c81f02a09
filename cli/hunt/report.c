#include "cli/hunt/report.h"

#include "api/answers/json.h"
#include "props/hunt/engine_trial.h"

#include <inttypes.h>
#include <string.h>

enum { FINDINGS_SHOWN = 10 };

unsigned hunt_variations(const Options *options) {
    bool rules = option_given(options, OPTION_RULES) || option_given(options, OPTION_REPAIR);
    unsigned fixed = (rules ? VARY_REPAIRS : 0) |
                     (option_given(options, OPTION_TIME) ? VARY_TIME : 0) |
                     (option_given(options, OPTION_DIALECT) ? VARY_DIALECT : 0);
    return option_given(options, OPTION_COMPARE) ? VARY_ALL & ~fixed : 0;
}

static const char *const variation_names[] = {"rules", "time", "dialect"};

static bool reached_its_end(const HuntReport *report) {
    HuntEnd end = report->tally->end;
    return end == HUNT_EXHAUSTED || (end == HUNT_COUNTED && !report->campaign->enumerate);
}

bool hunt_is_complete(const HuntReport *report) {
    return reached_its_end(report) && report->tally->limited == 0;
}

static const char *fault_name(const HuntReport *report, unsigned fault) {
    return report->campaign->trial->fault_name(fault);
}

static bool is_wanted(const HuntReport *report, unsigned fault) {
    return (report->campaign->trial->wanted >> fault & 1) != 0;
}

/* ---- Text ---- */

void write_counts(Text *out, const Tally *tally) {
    text_format(out, "%zu program%s: %zu passed, %zu hit a limit, %zu violated", tally->programs,
                plural(tally->programs), tally->passed, tally->limited, tally->violated);
}

static void write_source(Text *out, const char *source) {
    text_add(out, "\n");
    for (size_t length; *source != '\0'; source += length) {
        length = strcspn(source, "\n") + 1;
        text_add(out, "    ");
        text_add_chars(out, (Chars){source, length});
    }
    text_add(out, "\n");
}

static void write_finding(Text *out, const HuntReport *report, const Finding *finding) {
    text_format(out, "%s: ", fault_name(report, finding->fault));
    add_painted(report->invocation, out, PAINT_RED, "violated");
    text_format(out, " by program %zu, shrunk from %zu forms to %zu", finding->number,
                finding->original_size, finding->size);
    text_add(out, finding->minimal ? "" : " before the hunt was stopped");
    if (finding->times > 1)
        text_format(out, "; %zu programs shrank to this", finding->times);
    text_add(out, ":\n");
    write_source(out, finding->source);
}

static void write_findings(Text *out, const HuntReport *report, Chars details) {
    size_t count = report->tally->findings.count;
    size_t shown = option_given(&report->invocation->options, OPTION_VERBOSE)
                       ? count
                       : MIN(count, FINDINGS_SHOWN);
    for (size_t i = 0; i < shown; i++) {
        write_finding(out, report, &report->tally->findings.items[i]);
        if (i == 0 && details.length > 0) {
            text_add_chars(out, details);
            text_add(out, "\n");
        }
    }
    if (shown < count)
        text_format(out, "-v and --json list %zu more.\n\n", count - shown);
}

static void write_campaign(Text *out, const HuntReport *report) {
    const Campaign *campaign = report->campaign;
    const char *separator = "  checked:  ";
    for (unsigned fault = 0; fault < MOST_FAULTS; fault++) {
        if (!is_wanted(report, fault))
            continue;
        text_format(out, "%s%s", separator, fault_name(report, fault));
        if (report->tally->violated_by[fault] > 0)
            text_format(out, " (%zu violated)", report->tally->violated_by[fault]);
        separator = ", ";
    }
    if (campaign->enumerate)
        text_add(out, "\n  programs: enumerated");
    else
        text_format(out, "\n  programs: from seed %" PRIu64, campaign->seed);
    text_format(out, ", of up to %zu form%s", campaign->size, plural(campaign->size));
    if (report->tally->programs > 0)
        text_format(out, " (%.1f on average)",
                    (double)report->tally->forms / (double)report->tally->programs);
    if (report->shard_source)
        text_format(out, "; shard %zu/%zu, by %s", campaign->shard.index, campaign->shard.count,
                    report->shard_source);
    text_add(out, "\n");
}

static void write_limits(Text *out, const HuntReport *report) {
    text_format(out, "  limits:   %zu states", report->campaign->max_states);
    if (report->max_events > 0)
        text_format(out, " and %zu events", report->max_events);
    text_add(out, " for each program");
    for (unsigned reason = 0; reason < STOP_REASONS; reason++)
        if (report->tally->limited_by[reason] > 0)
            text_format(out, "; %s: %zu", stop_reason_name((StopReason)reason),
                        report->tally->limited_by[reason]);
    text_add(out, "\n");
}

static void write_rules(Text *out, const HuntReport *report) {
    const size_t *fired = report->tally->fired;
    size_t count = 0;
    for (Rule rule = 0; rule < (Rule)FIRST_EXTENSION_RULE; rule++)
        count += fired[rule] > 0;
    text_format(out, "  rules:    %zu of the dissertation's %d fired", count, FIRST_EXTENSION_RULE);
    const char *separator = "; not ";
    for (Rule rule = 0; rule < (Rule)FIRST_EXTENSION_RULE && count > 0; rule++) {
        if (fired[rule] == 0) {
            text_format(out, "%s%s", separator, rule_name(rule));
            separator = ", ";
        }
    }
    text_add(out, "\n");
    if (option_given(&report->invocation->options, OPTION_VERBOSE))
        for (Rule rule = 0; rule < RULE_COUNT; rule++)
            text_format(out, "    %12zu %s\n", fired[rule], rule_name(rule));
}

static void write_ending(Text *out, const HuntReport *report) {
    const Tally *tally = report->tally;
    if (tally->violated > 0) {
        add_painted(report->invocation, out, PAINT_RED, "violation found");
    } else if (hunt_is_complete(report)) {
        add_painted(report->invocation, out, PAINT_GREEN, "no violation found");
    } else {
        add_painted(report->invocation, out, PAINT_YELLOW, "incomplete");
        text_add(out, ": no violation found");
        if (tally->limited > 0)
            text_format(out, ", but %zu program%s hit a limit", tally->limited,
                        plural(tally->limited));
    }
    if (tally->end == HUNT_STOPPED)
        text_format(out, "; %s", stop_reason_text(report->stop));
    else if (tally->end == HUNT_COUNTED && report->campaign->enumerate)
        text_add(out, "; --programs cut the enumeration short");
    else if (tally->end == HUNT_EXHAUSTED)
        text_add(out, report->campaign->enumerate ? "; the enumeration is at its end"
                                                  : "; the seed gives no more programs this small");
    text_add(out, "\n");
}

static void write_setting(Text *out, const Options *options) {
    unsigned varies = hunt_variations(options);
    text_add(out, " (");
    if (varies & VARY_REPAIRS)
        text_format(out, "rules: varied%s",
                    options_rules(options).time == TIME_ANY ? ", time: any" : "");
    else
        describe_setting(out, options_rules(options), NULL);
    text_format(out, "%s, dialect: %s)\n", varies & VARY_TIME ? ", time: varied" : "",
                varies & VARY_DIALECT ? "varied" : "ora");
}

void write_hunt(Text *out, const HuntReport *report, Chars details) {
    const Tally *tally = report->tally;
    write_findings(out, report, details);
    write_counts(out, tally);
    write_setting(out, &report->invocation->options);
    write_campaign(out, report);
    text_format(out, "  searched: %zu states; a transaction begins in %zu of those that passed\n",
                tally->states, tally->passed_with_transaction);
    write_limits(out, report);
    if (option_given(&report->invocation->options, OPTION_COMPARE))
        text_format(
            out,
            "  audited:  %zu states; %zu litmus tests of plain calls beside transactions passed\n",
            tally->audited, tally->passed_mixtures);
    else
        write_rules(out, report);
    write_ending(out, report);
}

/* ---- JSON ---- */

static json_t *json_findings(const HuntReport *report, json_t *details) {
    json_t *list = json_array();
    for (size_t i = 0; i < report->tally->findings.count; i++) {
        const Finding *finding = &report->tally->findings.items[i];
        json_t *json = json_object();
        json_put(json, "property", json_text(fault_name(report, finding->fault)));
        json_put(json, "program", json_text(finding->source));
        json_put(json, "size", json_count(finding->size));
        json_put(json, "minimal", json_boolean(finding->minimal));
        json_put(json, "times", json_count(finding->times));
        json_put(json, "number", json_count(finding->number));
        json_put(json, "original", json_text(finding->original));
        if (i == 0 && details)
            json_put(json, "result", details);
        json_add(list, json);
    }
    return list;
}

static void put_campaign(json_t *json, const HuntReport *report) {
    const Campaign *campaign = report->campaign;
    json_put_setting(json, options_rules(&report->invocation->options), NULL);
    json_put(json, "dialect", json_text(dialect_name(DIALECT_ORA)));
    json_t *varied = json_array();
    for (size_t i = 0; i < COUNT(variation_names); i++)
        if (hunt_variations(&report->invocation->options) >> i & 1)
            json_add(varied, json_text(variation_names[i]));
    json_put(json, "varied", varied);
    json_put(json, "enumerated", json_boolean(campaign->enumerate));
    if (!campaign->enumerate)
        json_put(json, "seed", json_count(campaign->seed));
    json_put(json, "size", json_count(campaign->size));
    json_put(json, "shard", json_count(campaign->shard.index));
    json_put(json, "shards", json_count(campaign->shard.count));
    json_put(json, "max_states", json_count(campaign->max_states));
    json_put(json, "max_events", json_count(report->max_events));
}

static void put_tables(json_t *json, const HuntReport *report) {
    const Tally *tally = report->tally;
    json_t *limits = json_object(), *faults = json_object(), *fired = json_object();
    for (unsigned reason = 0; reason < STOP_REASONS; reason++)
        if (tally->limited_by[reason] > 0)
            json_put(limits, stop_reason_name((StopReason)reason),
                     json_count(tally->limited_by[reason]));
    for (unsigned fault = 0; fault < MOST_FAULTS; fault++)
        if (is_wanted(report, fault))
            json_put(faults, fault_name(report, fault), json_count(tally->violated_by[fault]));
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        json_put(fired, rule_name(rule), json_count(tally->fired[rule]));
    json_put(json, "limited_by", limits);
    json_put(json, "violated_by", faults);
    if (option_given(&report->invocation->options, OPTION_COMPARE))
        json_decref(fired);
    else
        json_put(json, "fired", fired);
}

json_t *json_hunt(const HuntReport *report, json_t *details) {
    const Tally *tally = report->tally;
    json_t *json = json_answer();
    json_put(json, "complete", json_boolean(hunt_is_complete(report)));
    if (tally->end == HUNT_STOPPED)
        json_put(json, "stopped", json_text(stop_reason_name(report->stop)));
    json_put(json, "exhausted", json_boolean(tally->end == HUNT_EXHAUSTED));
    put_campaign(json, report);
    json_put(json, "programs", json_count(tally->programs));
    json_put(json, "passed", json_count(tally->passed));
    json_put(json, "limited", json_count(tally->limited));
    json_put(json, "violated", json_count(tally->violated));
    json_put(json, "passed_with_transaction", json_count(tally->passed_with_transaction));
    json_put(json, "states", json_count(tally->states));
    json_put(json, "audited", json_count(tally->audited));
    json_put(json, "forms", json_count(tally->forms));
    put_tables(json, report);
    json_put(json, "violations", json_findings(report, details));
    return json;
}
