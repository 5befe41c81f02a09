/* ora check */
#include "api/answers/json.h"
#include "cli/check/files.h"
#include "cli/commands.h"
#include "cli/guard.h"
#include "cli/input.h"
#include "cli/places.h"
#include "cli/results.h"
#include "cli/shard.h"
#include "cli/traces.h"
#include "explore/grace.h"
#include "support/escape.h"

#include <malloc.h>

/* The terms that files may hold while they wait to be reported. */
enum { MOST_WAITING_TERMS = 1000000 };

/* A target whose verdicts are known. It has no program if it is a bad folder. */
typedef struct {
    const Target *target;
    Program *program;
    size_t shown; /* of its diagnostics */
    Properties properties;
    Results results;
} Decided;

typedef struct {
    Invocation *invocation;
    VEC(Decided) waiting;
    ExitStatus status;
    CheckTally tally;
    bool dialects[DIALECT_ORC2 + 1], traced;
    CheckFiles outputs;
} Check;

static void note_bad_file(Check *check, const Sources *sources) {
    Text details = {0};
    const char *message = NULL;
    for (size_t i = 0; i < sources->diagnostics.count; i++) {
        add_diagnostic(&details, &sources->diagnostics.items[i], false);
        if (!message && sources->diagnostics.items[i].severity == SEVERITY_ERROR)
            message = sources->diagnostics.items[i].message;
    }
    check_files_case(&check->outputs, "reading", CASE_ERROR, chars_of(message ? message : ""),
                     text_chars(&details));
    text_free(&details);
    check->tally.bad_files++;
    check->status = worse_status(check->status, EXIT_BAD_INPUT);
}

static void write_result(Check *check, const char *file, const Program *program,
                         const Result *result, Chars details) {
    Text line = {0};
    if (result->property->span.source == program->source)
        span_format(&line, result->property->span);
    else
        text_add(&line, file);
    text_format(&line, ": %s: ", result->property->text);
    escape_since(&line, 0);
    write_verdict(check->invocation, &line, program, result);
    text_add(&line, "\n");
    text_add_chars(&line, details);
    say(check->invocation, &line);
}

/* Of several results that one search left open, the last says what was growing. */
static bool has_growth_of_next(const Results *results, const Result *result) {
    const Result *next = result + 1;
    return result->growth.count > 0 && next < results->items + results->count &&
           chars_equal((Chars){result->growth.items, result->growth.count},
                       (Chars){next->growth.items, next->growth.count});
}

static void note_result(Check *check, const Decided *d, const Result *result) {
    const char *file = target_name(d->target);
    Program *program = d->program;
    Invocation *invocation = check->invocation;
    bool verbose = option_given(&invocation->options, OPTION_VERBOSE);
    Text verdict = {0}, details = {0};
    write_verdict(&(Invocation){0}, &verdict, program, result);
    write_details(&details, program, result, verbose);
    check_files_case(&check->outputs, result->property->text, (CaseKind)result->verdict,
                     text_chars(&verdict), text_chars(&details));
    if (invocation->json)
        json_add(check->tally.results, json_result(file, program, result, verbose));
    else
        write_result(check, file, program, result,
                     has_growth_of_next(&d->results, result) ? chars_of("") : text_chars(&details));
    tally_result(&check->tally, program, result);
    check->status = worse_status(check->status, result_status(result));
    text_free(&verdict);
    text_free(&details);
}

/* Of the first violation that has its executions. */
static void note_trace(Check *check, const Result *result) {
    if (check->traced || !option_given(&check->invocation->options, OPTION_TRACE) ||
        result->execution_count != executions_needed(result->property))
        return;
    check->traced = true;
    Text trace = {0};
    if (make_trace(check->invocation, &trace, result->property, result->executions,
                   result->execution_count))
        check_files_trace(&check->outputs, &trace);
}

static void report_results(Check *check, Decided *d) {
    show_watched(check->invocation, d->program, &d->results);
    Showing showing;
    showing_begin(&showing, &check->invocation->grace, d->program);
    for (size_t i = 0; i < d->results.count; i++)
        note_result(check, d, &d->results.items[i]);
    showing_end(&showing);
    for (size_t i = 0; i < d->results.count; i++)
        note_trace(check, &d->results.items[i]);
    tally_searches(&check->tally, d->program, options_rules(&check->invocation->options),
                   &d->results);
    check->dialects[d->program->dialect] = true;
}

static void report_program(Check *check, Decided *d) {
    if (d->program->sources.errors > 0)
        note_bad_file(check, &d->program->sources);
    else
        report_results(check, d);
    show_diagnostics(check->invocation, &d->program->sources, d->shown);
    tally_diagnostics(&check->tally, &d->program->sources);
}

/* What follows starts afresh. */
static void forget_memory_stop(Invocation *invocation) {
    if (budget_stopped(&invocation->budget) == STOP_MEMORY) {
        malloc_trim(0);
        invocation->budget.stop = STOP_NONE;
    }
}

static void decided_free(Decided *d) {
    results_free(&d->results);
    VEC_FREE(&d->properties);
    if (d->program)
        program_free(d->program);
}

/* False if it includes one of the outputs. */
static bool decide_file(Invocation *invocation, Decided *d) {
    d->program = read_program(invocation, &invocation->budget, d->target->path);
    d->shown = d->program->sources.diagnostics.count;
    if (d->program->goal)
        d->properties = properties_of(&invocation->options, d->program);
    bool allowed = guard_includes(invocation, &d->program->sources);
    if (allowed && d->program->sources.errors == 0)
        d->results = decide_watched(invocation, d->program, &d->properties);
    return allowed;
}

static void refuse_folder(Check *check, const Target *target) {
    Sources sources = {0};
    report_error(&sources, (Span){0}, "%s: %s", target->path, target->problem);
    show_diagnostics(check->invocation, &sources, 0);
    tally_diagnostics(&check->tally, &sources);
    note_bad_file(check, &sources);
    sources_free(&sources);
}

static void note_unreached(Check *check, const Target *target) {
    Invocation *invocation = check->invocation;
    json_add(check->tally.unreached, json_text(target_name(target)));
    check->status = worse_status(check->status, EXIT_INCOMPLETE);
    if (invocation->json)
        return;
    Text line = {0};
    escape_string(&line, target_name(target));
    text_add(&line, ": reading: ");
    add_painted(invocation, &line, PAINT_YELLOW, verdict_name(VERDICT_INCOMPLETE));
    text_format(&line, ": %s\n", stop_reason_text(budget_stopped(&invocation->budget)));
    say(invocation, &line);
}

static void report_waiting(Check *check) {
    for (size_t i = 0; i < check->waiting.count; i++) {
        Decided *d = &check->waiting.items[i];
        if (d->program)
            report_program(check, d);
        else
            refuse_folder(check, d->target);
        decided_free(d);
        forget_memory_stop(check->invocation);
        check_files_next(&check->outputs, check->status);
    }
    check->waiting.count = 0;
}

/* Under a timeout, looking for executions must not take the time of later files' verdicts. */
static bool should_wait(const Check *check) {
    size_t outlines = 0, terms = 0;
    for (const Decided *d = check->waiting.items; d < check->waiting.items + check->waiting.count;
         d++) {
        terms += d->program ? d->program->terms.all.count : 0;
        for (size_t i = 0; i < d->results.count; i++)
            outlines += d->results.items[i].outline_count;
    }
    return option_given(&check->invocation->options, OPTION_TIMEOUT) && outlines > 0 &&
           terms < MOST_WAITING_TERMS && !budget_stopped(&check->invocation->budget);
}

/* For a moment after a stop files are still read, so that their properties are named. False if one
 * includes an output. */
static bool check_targets(Check *check, const Targets *targets) {
    double since = 0;
    bool allowed = true;
    for (; check->tally.files < targets->count && allowed; check->tally.files++) {
        Decided d = {.target = &targets->items[check->tally.files]};
        if (json_array_size(check->tally.unreached) > 0 ||
            (is_overdue(&check->invocation->budget, &since) &&
             budget_stopped(&check->invocation->budget) != STOP_MEMORY)) {
            report_waiting(check);
            note_unreached(check, d.target);
            continue;
        }
        allowed = d.target->problem || decide_file(check->invocation, &d);
        VEC_PUSH(&check->waiting, d);
        if (allowed && (check->tally.files + 1 == targets->count ||
                        target_may_stall(d.target + 1) || !should_wait(check)))
            report_waiting(check);
    }
    while (check->waiting.count > 0)
        decided_free(&VEC_POP(&check->waiting));
    VEC_FREE(&check->waiting);
    return allowed;
}

static void write_summary(Text *out, const Check *check) {
    size_t total = check->tally.verdicts[VERDICT_HOLDS] + check->tally.verdicts[VERDICT_VIOLATED] +
                   check->tally.verdicts[VERDICT_INCOMPLETE];
    text_format(out, "%zu propert%s in %zu file%s: %zu hold%s, %zu violated, %zu incomplete", total,
                total == 1 ? "y" : "ies", check->tally.files, plural(check->tally.files),
                check->tally.verdicts[VERDICT_HOLDS],
                check->tally.verdicts[VERDICT_HOLDS] == 1 ? "s" : "",
                check->tally.verdicts[VERDICT_VIOLATED], check->tally.verdicts[VERDICT_INCOMPLETE]);
    if (check->tally.bad_files > 0)
        text_format(out, ", %zu bad file%s", check->tally.bad_files,
                    plural(check->tally.bad_files));
    if (json_array_size(check->tally.unreached) > 0)
        text_format(out, ", %zu file%s not reached", json_array_size(check->tally.unreached),
                    plural(json_array_size(check->tally.unreached)));
    text_add(out, " (");
    describe_setting(out, options_rules(&check->invocation->options), NULL);
    bool ora = check->dialects[DIALECT_ORA], orc2 = check->dialects[DIALECT_ORC2];
    text_format(out, "%s); %zu state%s searched",
                ora && orc2 ? ", dialects: ora and orc2"
                : ora       ? ", dialect: ora"
                : orc2      ? ", dialect: orc2"
                            : "",
                check->tally.states, plural(check->tally.states));
    if (json_array_size(check->tally.warnings) > 0)
        text_format(out, ", %zu warning%s", json_array_size(check->tally.warnings),
                    plural(json_array_size(check->tally.warnings)));
    text_add(out, "\n");
}

static void finish(Check *check) {
    Invocation *invocation = check->invocation;
    Text text = {0};
    check->status = worse_status(check->status, check_files_close(&check->outputs));
    if (option_given(&invocation->options, OPTION_TRACE) && !check->traced)
        remark(invocation, "ora: no trace was written, since %s",
               check->tally.verdicts[VERDICT_VIOLATED] > 0 ? "no violation came with an execution"
                                                           : "no execution shows a violation");
    if (invocation->json)
        json_write(&text, json_tally(&check->tally, options_rules(&invocation->options)));
    else
        write_summary(&text, check);
    say(invocation, &text);
}

static bool guard_targets(Invocation *invocation, const Targets *targets) {
    Strings paths = {0};
    for (size_t i = 0; i < targets->count; i++)
        if (targets->items[i].path)
            VEC_PUSH(&paths, targets->items[i].path);
    bool allowed = guard_inputs(invocation, &paths);
    VEC_FREE(&paths);
    return allowed;
}

static ExitStatus check_all(Invocation *invocation, const Targets *targets) {
    Check check = {invocation, .tally = check_tally_new()};
    check_files_open(&check.outputs, invocation, targets);
    bool allowed = check_targets(&check, targets);
    if (allowed)
        finish(&check);
    else
        check_files_discard(&check.outputs);
    check_tally_free(&check.tally);
    return allowed ? check.status : EXIT_BAD_INPUT;
}

/* Only when asked: a check that a launcher happened to start must still see every file. */
static bool take_shard(Invocation *invocation, Targets *targets) {
    const char *text = option_text(&invocation->options, OPTION_SHARD);
    Shard shard;
    Text error = {0};
    bool good = !text || parse_shard(text, &shard, &error);
    if (!good)
        refuse(invocation, EXIT_BAD_INPUT, "%s", text_string(&error));
    else if (text)
        targets_keep_shard(targets, shard.index, shard.count);
    text_free(&error);
    return good;
}

ExitStatus command_check(Invocation *invocation) {
    const Options *options = &invocation->options;
    size_t texts = options->values[OPTION_TEXT].texts.count;
    if (options->operands.count + texts == 0 || texts > 1)
        return refuse(
            invocation, EXIT_BAD_INPUT,
            "'ora check' takes files and folders, - or one -e TEXT; see 'ora check --help'");
    Targets targets = targets_list(options);
    ExitStatus status = guard_targets(invocation, &targets) && take_shard(invocation, &targets)
                            ? check_all(invocation, &targets)
                            : EXIT_BAD_INPUT;
    targets_free(&targets);
    return status;
}
