/* ora check */
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/json.h"
#include "cli/junit.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "support/file.h"

#include <fts.h>
#include <malloc.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    Invocation *invocation;
    ExitStatus status;
    size_t verdicts[VERDICT_INCOMPLETE + 1], files, bad_files;
    bool dialects[DIALECT_ORC2 + 1], traced;
    json_t *results, *errors, *warnings;
    Junit junit;
} Check;

static void note_diagnostics(Check *check, const Sources *sources) {
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_WARNING; severity++) {
        json_t *list =
            json_diagnostics(sources->diagnostics.items, sources->diagnostics.count, severity);
        json_array_extend(severity == SEVERITY_ERROR ? check->errors : check->warnings, list);
        json_decref(list);
    }
}

static void note_bad_file(Check *check, const char *file, const Sources *sources) {
    Text details = {0};
    const char *message = NULL;
    for (size_t i = 0; i < sources->diagnostics.count; i++) {
        diagnostic_format(&details, &sources->diagnostics.items[i], false);
        if (!message && sources->diagnostics.items[i].severity == SEVERITY_ERROR)
            message = sources->diagnostics.items[i].message;
    }
    junit_case(&check->junit, file, "reading", CASE_ERROR, chars_of(message ? message : ""),
               text_chars(&details));
    text_free(&details);
    check->bad_files++;
    check->status = worse_status(check->status, EXIT_BAD_INPUT);
}

static void write_result(Check *check, const char *file, const Program *program,
                         const Result *result, Text *details) {
    Text line = {0};
    if (result->property->span.source == program->source)
        span_format(&line, result->property->span);
    else
        text_add(&line, file);
    text_format(&line, ": %s: ", result->property->text);
    write_verdict(check->invocation, &line, result);
    text_format(&line, "\n%s", text_string(details));
    say(check->invocation, &line);
}

static void note_result(Check *check, const char *file, Program *program, const Result *result) {
    Invocation *invocation = check->invocation;
    bool verbose = option_given(&invocation->options, OPTION_VERBOSE);
    Text verdict = {0}, details = {0};
    write_verdict(&(Invocation){0}, &verdict, result);
    write_details(&details, result, verbose);
    junit_case(&check->junit, file, result->property->text, (CaseKind)result->verdict,
               text_chars(&verdict), text_chars(&details));
    if (invocation->json)
        json_add(check->results, json_result(file, program, result, verbose));
    else
        write_result(check, file, program, result, &details);
    if (result->vacuous && result->property->kind != PROPERTY_CLAIM) {
        Span place = result->property->span.source == program->source
                         ? result->property->span
                         : (Span){program->source, 0, 0};
        report_warning(&program->sources, place, "'%s' holds vacuously: %s", result->property->text,
                       result->vacuous);
    }
    check->verdicts[result->verdict]++;
    check->status = worse_status(check->status, verdict_status(result->verdict));
    const char *trace = option_text(&invocation->options, OPTION_TRACE);
    if (trace && !check->traced &&
        result->execution_count == (result->property->kind == PROPERTY_DETERMINISTIC ? 2U : 1U)) {
        check->traced = true;
        check->status =
            worse_status(check->status, save_trace(invocation, trace, result->property,
                                                   result->executions, result->execution_count));
    }
    text_free(&verdict);
    text_free(&details);
}

static void check_program(Check *check, const char *file, Program *program,
                          const Properties *properties) {
    CheckOptions options = check_options(&check->invocation->options);
    bool needs_no_history = false;
    for (size_t i = 0; i < properties->count; i++)
        needs_no_history = needs_no_history || properties->items[i].kind != PROPERTY_CLAIM;
    progress_start(check->invocation, "states",
                   needs_no_history ? engine_advice(&options.search) : NULL);
    Results results = check_properties(program, &options, properties);
    progress_stop(check->invocation);
    Budget unstopped = {0}; /* what was found is shown in full */
    program_set_budget(program, &unstopped);
    for (size_t i = 0; i < results.count; i++)
        note_result(check, file, program, &results.items[i]);
    check->dialects[program->dialect] = true;
    results_free(&results);
    program_set_budget(program, &check->invocation->budget);
}

/* `path` is NULL for the text of -e. */
static void check_file(Check *check, const char *path) {
    Invocation *invocation = check->invocation;
    Program *program = read_program(invocation, &invocation->budget, path);
    const char *file = program->source ? program->source->name : path ? path : "<text>";
    size_t shown = program->sources.diagnostics.count;
    Properties properties =
        program->goal ? wanted_properties(&invocation->options, program) : (Properties){0};
    if (program->sources.errors > 0)
        note_bad_file(check, file, &program->sources);
    else
        check_program(check, file, program, &properties);
    show_diagnostics(invocation, &program->sources, shown);
    note_diagnostics(check, &program->sources);
    junit_end_suite(&check->junit, file);
    check->files++;
    VEC_FREE(&properties);
    program_free(program);
    if (budget_stopped(&invocation->budget) == STOP_MEMORY) { /* the next file starts afresh */
        malloc_trim(0);
        invocation->budget.stop = STOP_NONE;
    }
}

static void refuse_folder(Check *check, const char *path, const char *why) {
    Sources sources = {0};
    report_error(&sources, (Span){0}, "%s: %s", path, why);
    show_diagnostics(check->invocation, &sources, 0);
    note_diagnostics(check, &sources);
    note_bad_file(check, path, &sources);
    junit_end_suite(&check->junit, path);
    check->files++;
    sources_free(&sources);
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool is_program(const char *name) {
    const char *suffix = strrchr(name, '.');
    return suffix && (strcasecmp(suffix, ".ora") == 0 || strcasecmp(suffix, ".orc") == 0);
}

/* Every program below the folder, in order of name, passing over what is hidden. */
static void check_folder(Check *check, const char *path) {
    char *roots[] = {memory_string(path), NULL};
    size_t before = check->files;
    FTS *walk = fts_open(roots, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    for (FTSENT *entry; walk && (entry = fts_read(walk));) {
        if (entry->fts_level > 0 && entry->fts_name[0] == '.')
            fts_set(walk, entry, FTS_SKIP);
        else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR)
            refuse_folder(check, entry->fts_path, strerror(entry->fts_errno));
        else if (!S_ISDIR(entry->fts_statp->st_mode) && is_program(entry->fts_name))
            check_file(check, entry->fts_path);
    }
    if (check->files == before)
        refuse_folder(check, path, "there is no .ora or .orc file in this folder");
    if (walk)
        fts_close(walk);
    free(roots[0]);
}

static void write_summary(Text *out, const Check *check) {
    size_t total = check->verdicts[VERDICT_HOLDS] + check->verdicts[VERDICT_VIOLATED] +
                   check->verdicts[VERDICT_INCOMPLETE];
    text_format(out, "%zu propert%s in %zu file%s: %zu hold%s, %zu violated, %zu incomplete", total,
                total == 1 ? "y" : "ies", check->files, plural(check->files),
                check->verdicts[VERDICT_HOLDS], check->verdicts[VERDICT_HOLDS] == 1 ? "s" : "",
                check->verdicts[VERDICT_VIOLATED], check->verdicts[VERDICT_INCOMPLETE]);
    if (check->bad_files > 0)
        text_format(out, ", %zu bad file%s", check->bad_files, plural(check->bad_files));
    text_add(out, " (");
    describe_setting(out, options_rules(&check->invocation->options), NULL);
    bool ora = check->dialects[DIALECT_ORA], orc2 = check->dialects[DIALECT_ORC2];
    text_format(out, "%s)\n",
                ora && orc2 ? ", dialects: ora and orc2"
                : ora       ? ", dialect: ora"
                : orc2      ? ", dialect: orc2"
                            : "");
}

static json_t *json_check(const Check *check) {
    json_t *json = json_answer(), *summary = json_object();
    json_put_setting(json, options_rules(&check->invocation->options), NULL);
    json_put(json, "results", json_incref(check->results));
    if (check->bad_files > 0)
        json_put(json, "error", json_deep_copy(json_array_get(check->errors, 0)));
    json_put(json, "errors", json_incref(check->errors));
    json_put(json, "warnings", json_incref(check->warnings));
    for (Verdict verdict = VERDICT_HOLDS; verdict <= VERDICT_INCOMPLETE; verdict++)
        json_put(summary, verdict_name(verdict), json_count(check->verdicts[verdict]));
    json_put(summary, "files", json_count(check->files));
    json_put(summary, "bad_files", json_count(check->bad_files));
    json_put(json, "summary", summary);
    return json;
}

static void finish(Check *check) {
    Invocation *invocation = check->invocation;
    const char *junit = option_text(&invocation->options, OPTION_JUNIT);
    Text text = {0}, xml = junit_finish(&check->junit);
    if (junit)
        check->status = worse_status(check->status, save_file(invocation, junit, &xml));
    if (option_given(&invocation->options, OPTION_TRACE) && !check->traced)
        remark(invocation, "ora: no trace was written, since no execution shows a violation");
    if (invocation->json)
        json_write(&text, json_check(check));
    else
        write_summary(&text, check);
    say(invocation, &text);
    text_free(&xml);
    json_decref(check->results);
    json_decref(check->errors);
    json_decref(check->warnings);
}

ExitStatus command_check(Invocation *invocation) {
    const Options *options = &invocation->options;
    size_t texts = options->values[OPTION_TEXT].texts.count;
    if (options->operands.count + texts == 0 || texts > 1)
        return refuse(
            invocation, EXIT_BAD_INPUT,
            "'ora check' takes files and folders, - or one -e TEXT; see 'ora check --help'");
    Check check = {invocation, .results = json_array(), .errors = json_array(),
                   .warnings = json_array()};
    if (texts > 0)
        check_file(&check, NULL);
    for (size_t i = 0; i < options->operands.count; i++) {
        const char *path = options->operands.items[i];
        if (is_folder(path))
            check_folder(&check, path);
        else
            check_file(&check, path);
    }
    finish(&check);
    return check.status;
}
