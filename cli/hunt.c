/* ora hunt */
#include "cli/claim_names.h"
#include "cli/commands.h"
#include "cli/hunt_report.h"
#include "cli/hunt_shard.h"
#include "cli/json.h"
#include "cli/results.h"
#include "cli/traces.h"
#include "props/generate.h"
#include "props/hunt_claims.h"
#include "props/hunt_engines.h"
#include "support/machine.h"

#include <unistd.h>

enum {
    DEFAULT_PROGRAMS = 20000,
    DEFAULT_SIZE = 20,
    DEFAULT_ENUMERATED_SIZE = 4,
    DEFAULT_STATES = 1000,
    DEFAULT_EVENTS = 120,
    MOST_JOBS = 1024,
    SECONDS_BETWEEN_LINES = 10,
};

typedef struct {
    Campaign campaign;
    Invocation *invocation;
    const char *shard_source;
    size_t max_events;
    bool logs; /* standard error is no terminal, so progress is a line now and then */
    double logged;
} Hunting;

static void show_progress(Campaign *campaign, const Tally *tally) {
    Hunting *hunting = (Hunting *)campaign;
    size_t share = campaign->programs / campaign->shard.count;
    budget_progress(&hunting->invocation->budget, tally->programs,
                    share - MIN(share, tally->programs));
    if (!hunting->logs || seconds_now() - hunting->logged < SECONDS_BETWEEN_LINES)
        return;
    hunting->logged = seconds_now();
    Text line = {0};
    if (hunting->shard_source)
        text_format(&line, "shard %zu/%zu: ", campaign->shard.index, campaign->shard.count);
    write_counts(&line, tally);
    remark(hunting->invocation, "ora: so far %s", text_string(&line));
    text_free(&line);
}

static bool check_usage(const Options *options, Text *error) {
    if (options->operands.count > 0)
        text_add(error, "'ora hunt' makes its own programs, and takes no file; see 'ora check'");
    else if (options_dialect(options) == DIALECT_ORC2)
        text_add(error, "'ora hunt' makes programs of the dialect ora only");
    else if (option_number(options, OPTION_SIZE, 0) > LARGEST_SKETCH)
        text_format(error, "--size is at most %d", LARGEST_SKETCH);
    else if (option_number(options, OPTION_JOBS, 0) > MOST_JOBS)
        text_format(error, "--jobs is at most %d", MOST_JOBS);
    else if (option_number(options, OPTION_SEED, 0) > INT64_MAX)
        text_format(error, "--seed is at most %jd", (intmax_t)INT64_MAX);
    else if (option_given(options, OPTION_COMPARE) &&
             (option_given(options, OPTION_PROPERTY) || option_given(options, OPTION_TRACE) ||
              option_given(options, OPTION_REDUCE) || option_given(options, OPTION_MAX_EVENTS)))
        text_add(error, "--compare takes none of -p, --trace, --reduce and --max-events");
    else if (option_given(options, OPTION_ENUMERATE) && option_given(options, OPTION_SEED))
        text_add(error, "--enumerate makes no random choice, so it takes no --seed");
    return error->count == 0;
}

static Campaign campaign_of(const Options *options, const Trial *trial, Shard shard) {
    bool enumerate = option_given(options, OPTION_ENUMERATE);
    bool ends_otherwise = enumerate || option_given(options, OPTION_TIMEOUT);
    return (Campaign){
        .trial = trial,
        .seed = option_number(options, OPTION_SEED, 0),
        .enumerate = enumerate,
        .keep_going = option_given(options, OPTION_KEEP_GOING),
        .size =
            option_number(options, OPTION_SIZE, enumerate ? DEFAULT_ENUMERATED_SIZE : DEFAULT_SIZE),
        .programs = option_number(options, OPTION_PROGRAMS, ends_otherwise ? 0 : DEFAULT_PROGRAMS),
        .max_states = option_number(options, OPTION_MAX_STATES, DEFAULT_STATES),
        .shard = shard,
        .jobs = option_number(options, OPTION_JOBS, MIN(cores_available(), MOST_JOBS)),
        .progress = show_progress};
}

/* What a trial has to say about a finding, in the form that the invocation wants. */
typedef struct {
    Text text;
    json_t *json;
    ExitStatus status;
} Details;

typedef Details Explainer(const Hunting *hunting, Program *program, const Finding *finding);

/* As `ora check` would. */
static Details explain_claim(const Hunting *hunting, Program *program, const Finding *finding) {
    Invocation *invocation = hunting->invocation;
    const Options *options = &invocation->options;
    Properties properties = {0};
    parse_properties(program, "<property>", claim_name((Claim)finding->fault), &properties);
    Results results = check_properties(
        program, &(CheckOptions){options_search(options), hunting->max_events, true}, &properties);
    const Result *result = &results.items[0];
    bool verbose = option_given(options, OPTION_VERBOSE);
    Details details = {0};
    if (invocation->json)
        details.json = json_result(program->source->name, program, result, verbose);
    else
        write_details(&details.text, result, verbose);
    if (option_given(options, OPTION_TRACE) && result->execution_count > 0)
        details.status = save_trace(invocation, option_text(options, OPTION_TRACE),
                                    result->property, result->executions, 1);
    results_free(&results);
    VEC_FREE(&properties);
    return details;
}

static Details explain_disagreement(const Hunting *hunting, Program *program,
                                    const Finding *finding) {
    Details details = {0};
    program->budget->max_states = hunting->campaign.max_states;
    compare_engines((const EngineTrial *)hunting->campaign.trial, program,
                    (Case){1U << finding->fault, finding->variant, NULL}, &details.text);
    if (hunting->invocation->json)
        details.json = json_chars(text_chars(&details.text));
    return details;
}

static Details explain_smallest(const Hunting *hunting, const Tally *tally, Explainer *explain) {
    enum { EXPLAINING_STATES = 200000 };
    Invocation *invocation = hunting->invocation;
    if (tally->findings.count == 0)
        return (Details){0};
    if (budget_stopped(&invocation->budget)) {
        remark(invocation, "ora: the hunt was stopped, so the violation is neither explained nor "
                           "traced; 'ora check' does both");
        return (Details){0};
    }
    Budget budget = {.parent = &invocation->budget,
                     .max_states = MAX(hunting->campaign.max_states, EXPLAINING_STATES)};
    Program *program = program_new(&budget);
    const Finding *finding = &tally->findings.items[0];
    Details details = program_compile_text(program, "<found>", finding->source, DIALECT_ORA)
                          ? explain(hunting, program, finding)
                          : (Details){0};
    program_free(program);
    return details;
}

static ExitStatus report_hunt(const Hunting *hunting, const Tally *tally, Explainer *explain) {
    Invocation *invocation = hunting->invocation;
    HuntReport report = {invocation,
                         &hunting->campaign,
                         tally,
                         hunting->shard_source,
                         hunting->max_events,
                         budget_stopped(&invocation->budget)};
    Details details = explain_smallest(hunting, tally, explain);
    Text text = {0};
    if (invocation->json)
        json_write(&text, json_hunt(&report, details.json));
    else
        write_hunt(&text, &report, text_chars(&details.text));
    say(invocation, &text);
    text_free(&details.text);
    ExitStatus status = hunt_is_complete(&report) ? EXIT_HOLDS : EXIT_INCOMPLETE;
    return worse_status(details.status, tally->violated > 0 ? EXIT_VIOLATED : status);
}

static ExitStatus hunt_with(Invocation *invocation, ShardChoice shard, size_t max_events,
                            const Trial *trial, Explainer *explain) {
    Hunting hunting = {.campaign = campaign_of(&invocation->options, trial, shard.shard),
                       .invocation = invocation,
                       .shard_source = shard.source,
                       .max_events = max_events,
                       .logs = !isatty(STDERR_FILENO),
                       .logged = seconds_now()};
    progress_start(invocation, "programs", "Ctrl-C stops it, with a summary");
    Tally tally = run_campaign(&hunting.campaign, &invocation->budget);
    progress_stop(invocation);
    ExitStatus status = tally.end == HUNT_MISPRINT
                            ? refuse(invocation, EXIT_FAILED,
                                     "a generated program does not compile: %s", tally.misprint)
                            : report_hunt(&hunting, &tally, explain);
    tally_free(&tally);
    return status;
}

ExitStatus command_hunt(Invocation *invocation) {
    const Options *options = &invocation->options;
    ClaimQuestion question = {.claims = 1U << CLAIM_BUBBLE | 1U << CLAIM_CONSISTENCY,
                              .rules = options_rules(options),
                              .reduction = options_reduction(options),
                              .max_events =
                                  option_number(options, OPTION_MAX_EVENTS, DEFAULT_EVENTS)};
    ShardChoice shard;
    Text error = {0};
    if (!check_usage(options, &error) || !read_claims(options, &question.claims, &error) ||
        !choose_shard(options, &shard, &error)) {
        refuse(invocation, EXIT_BAD_INPUT, "%s", text_string(&error));
        text_free(&error);
        return EXIT_BAD_INPUT;
    }
    if (option_given(options, OPTION_COMPARE)) {
        EngineTrial engines = engine_trial(question.rules, hunt_variations(options));
        return hunt_with(invocation, shard, 0, &engines.trial, explain_disagreement);
    }
    ClaimTrial claims = claim_trial(question);
    return hunt_with(invocation, shard, question.max_events, &claims.trial, explain_claim);
}
