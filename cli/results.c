#include "cli/results.h"

#include "api/answers/json.h"
#include "cli/places.h"
#include "explore/executions/narrate.h"
#include "explore/executions/story/listing.h"
#include "explore/grace.h"
#include "props/properties/parse.h"
#include "support/escape.h"

const char *check_advice(const CheckOptions *options, const Properties *properties) {
    for (size_t i = 0; i < properties->count; i++)
        if (!is_claim(&properties->items[i]))
            return engine_advice(&options->search);
    return NULL;
}

Results decide_watched(Invocation *invocation, Program *program, const Properties *properties) {
    CheckOptions options = check_options(&invocation->options);
    progress_start(invocation, "states", check_advice(&options, properties));
    Results results = decide_properties(program, &options, properties);
    progress_stop(invocation);
    return results;
}

void show_watched(Invocation *invocation, Program *program, Results *results) {
    CheckOptions options = check_options(&invocation->options);
    show_violations_within(&invocation->grace, program, &options, results);
}

Properties properties_of(const Options *options, Program *program) {
    const Strings *asked = &options->values[OPTION_PROPERTY].texts;
    Properties properties = {0};
    wanted_properties(program, asked->items, asked->count, &properties);
    return properties;
}

static Chars chars_in(const Text *text) { return (Chars){text->items, text->count}; }

void write_verdict(const Invocation *invocation, Text *out, const Program *program,
                   const Result *result) {
    static const Paint paints[] = {[VERDICT_HOLDS] = PAINT_GREEN,
                                   [VERDICT_VIOLATED] = PAINT_RED,
                                   [VERDICT_INCOMPLETE] = PAINT_YELLOW};
    add_painted(invocation, out, paints[result->verdict], verdict_name(result->verdict));
    if (result->vacuous) {
        text_format(out, ", but only because %s", result->vacuous);
    } else if (result->reason.count > 0 && result->verdict != VERDICT_HOLDS) {
        text_add(out, ": ");
        escape_chars(out, chars_in(&result->reason));
    }
    if (program_has_timers(program))
        text_format(out, " (time: %s)", time_name(result->time));
}

/* The verdict's line has named the file. */
static void write_explanation(Text *out, const Program *program, const Result *result) {
    Text lines = {0};
    add_lines_in_file(&lines,
                      chars_in(result->account.count > 0 ? &result->account : &result->explanation),
                      &program->sources, program->source);
    add_lines_with_places(&lines, chars_in(&result->growth), &program->sources);
    text_add_indented(out, text_chars(&lines), "    ");
    text_free(&lines);
}

void write_details(Text *out, const Program *program, const Result *result, bool verbose) {
    write_explanation(out, program, result);
    for (size_t i = 0; i < result->execution_count; i++) {
        Execution *execution = result->executions[i];
        text_add(out, i > 0 ? "    Another execution:\n" : "    The execution:\n");
        tell_execution(out, execution, verbose, "    ");
        Outcome outcome = execution_outcome(execution);
        if (outcome.status != STATUS_RUNNING && !is_claim(result->property)) {
            text_add(out, "      outcome: ");
            tell_outcome(out, &execution->outputs, &outcome);
            text_add(out, "\n");
        }
    }
}

json_t *json_results(Invocation *invocation, Program *program, const Results *results) {
    json_t *list = json_array();
    Showing showing;
    showing_begin(&showing, &invocation->grace, program);
    for (size_t i = 0; i < results->count; i++)
        json_add(list, json_result(program->source->name, program, &results->items[i], false));
    showing_end(&showing);
    return list;
}

ExitStatus result_status(const Result *result) {
    static const ExitStatus statuses[] = {[VERDICT_HOLDS] = EXIT_HOLDS,
                                          [VERDICT_VIOLATED] = EXIT_VIOLATED,
                                          [VERDICT_INCOMPLETE] = EXIT_INCOMPLETE};
    return result->stop == STOP_FAULT ? EXIT_FAILED : statuses[result->verdict];
}
