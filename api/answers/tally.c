#include "api/answers/tally.h"

#include "explore/executions/story/listing.h"
#include "props/unreached.h"
#include "support/escape.h"

CheckTally check_tally_new(void) {
    return (CheckTally){.results = json_array(),
                        .errors = json_array(),
                        .warnings = json_array(),
                        .unreached = json_array()};
}

void tally_result(CheckTally *tally, Program *program, const Result *result) {
    if (result->vacuous && !is_claim(result->property)) {
        Span place = result->property->span.source == program->source
                         ? result->property->span
                         : (Span){program->source, 0, 0};
        report_warning(&program->sources, place, "'%s' holds vacuously: %s", result->property->text,
                       result->vacuous);
    }
    tally->verdicts[result->verdict]++;
}

/* The default claims hold of most programs that fail in plainer ways. */
static void warn_of_sightings(Program *program, Results *results) {
    Span start = {program->source, 0, 0};
    if (results->count == 0 || !results->items[0].property->by_default)
        return;
    escape_since(&results->seen.error, 0);
    if (results->seen.error.count > 0)
        report_warning(&program->sources, start,
                       "some execution has an error, which only -p error-free asks about: %s",
                       text_string(&results->seen.error));
    if (results->seen.deadlock)
        report_warning(&program->sources, start,
                       "some execution ends in a deadlock, which only -p deadlock-free asks about");
}

void tally_searches(CheckTally *tally, Program *program, RuleOptions rules, Results *results) {
    warn_of_sightings(program, results);
    warn_of_unreached(program, rules, results);
    tally->states += results->states;
}

void tally_diagnostics(CheckTally *tally, const Sources *sources) {
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_WARNING; severity++) {
        json_t *list =
            json_diagnostics(sources->diagnostics.items, sources->diagnostics.count, severity);
        json_array_extend(severity == SEVERITY_ERROR ? tally->errors : tally->warnings, list);
        json_decref(list);
    }
}

void check_tally_free(CheckTally *tally) {
    json_decref(tally->results);
    json_decref(tally->errors);
    json_decref(tally->warnings);
    json_decref(tally->unreached);
}

static Chars chars_in(const Text *text) { return (Chars){text->items, text->count}; }

static void put_details(json_t *json, const Result *result, bool verbose) {
    if (result->explanation.count > 0)
        json_put(json, "explanation", json_chars(chars_in(&result->explanation)));
    if (result->account.count > 0)
        json_put(json, "named_explanation", json_chars(chars_in(&result->account)));
    json_t *executions = json_array();
    for (size_t i = 0; i < result->execution_count; i++)
        json_add(executions, json_execution(result->executions[i], verbose));
    json_put(json, "executions", executions);
    json_put(json, "removed_by", json_repairs(result->removed_by));
}

json_t *json_result(const char *file, const Program *program, const Result *result, bool verbose) {
    json_t *json = json_object();
    if (result->property->span.source == program->source)
        json_put_span(json, result->property->span);
    json_put(json, "file", json_text(file));
    json_put(json, "property", json_text(result->property->text));
    json_put(json, "verdict", json_text(verdict_name(result->verdict)));
    json_put(json, "dialect", json_text(dialect_name(program->dialect)));
    json_put(json, "time", json_text(time_name(result->time)));
    json_put(json, "engine", json_text(engine_name(result->engine)));
    json_put(json, "states", json_count(result->states));
    if (result->reason.count > 0)
        json_put(json, "reason", json_chars(chars_in(&result->reason)));
    if (result->vacuous)
        json_put(json, "vacuous", json_text(result->vacuous));
    if (result->verdict == VERDICT_INCOMPLETE)
        json_put(json, "stopped", json_text(stop_reason_name(result->stop)));
    if (result->growth.count > 0)
        json_put(json, "growth", json_lines(chars_in(&result->growth)));
    if (result->events_checked > 0)
        json_put(json, "events_checked", json_count(result->events_checked));
    if (result->verdict == VERDICT_VIOLATED)
        put_details(json, result, verbose);
    return json;
}

json_t *json_tally(const CheckTally *tally, RuleOptions rules) {
    json_t *json = json_answer(), *summary = json_object();
    json_put_setting(json, rules, NULL);
    json_put(json, "results", json_incref(tally->results));
    if (tally->bad_files > 0)
        json_put(json, "error", json_deep_copy(json_array_get(tally->errors, 0)));
    json_put(json, "errors", json_incref(tally->errors));
    json_put(json, "warnings", json_incref(tally->warnings));
    if (json_array_size(tally->unreached) > 0)
        json_put(json, "unreached", json_incref(tally->unreached));
    for (Verdict verdict = VERDICT_HOLDS; verdict <= VERDICT_INCOMPLETE; verdict++)
        json_put(summary, verdict_name(verdict), json_count(tally->verdicts[verdict]));
    json_put(summary, "files", json_count(tally->files));
    json_put(summary, "bad_files", json_count(tally->bad_files));
    json_put(summary, "states", json_count(tally->states));
    json_put(json, "summary", summary);
    return json;
}
