/* ora hunt */
#include "api/answers/json.h"
#include "cli/claim_names.h"
#include "cli/commands.h"
#include "cli/hunt/report.h"
#include "cli/results.h"
#include "cli/shard.h"
#include "cli/traces.h"
#include "props/hunt/generator/generate.h"
#include "props/hunt/hunt.h"
#include "support/system.h"

#include <string.h>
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
    HuntOptions options;
    Invocation *invocation;
    const char *shard_source;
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

static Campaign campaign_of(const Options *options, Shard shard) {
    bool enumerate = option_given(options, OPTION_ENUMERATE);
    bool ends_otherwise = enumerate || option_given(options, OPTION_TIMEOUT);
    return (Campaign){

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

/* What is said of the first finding, in the form that the invocation wants. */
typedef struct {
    Text text;
    json_t *json;
    ExitStatus status;
} Details;

static Details tell_claim(Invocation *invocation, const Program *program, const Result *result) {
    const Options *options = &invocation->options;
    bool verbose = option_given(options, OPTION_VERBOSE);
    Details details = {0};
    if (invocation->json)
        details.json = json_result(program->source->name, program, result, verbose);
    else
        write_details(&details.text, program, result, verbose);
    if (option_given(options, OPTION_TRACE) && result->execution_count > 0)
        details.status = save_trace(invocation, option_text(options, OPTION_TRACE),
                                    result->property, result->executions, 1);
    return details;
}

static Details tell_smallest(Invocation *invocation, Hunt *hunt) {
    if (hunt->results.count > 0)
        return tell_claim(invocation, hunt->program, &hunt->results.items[0]);
    if (hunt->tally.findings.count > 0 && !hunt->program)
        remark(invocation, "ora: the hunt was stopped, so the violation is neither explained nor "
                           "traced; 'ora check' does both");
    Details details = {
        .json = hunt->program && invocation->json ? json_chars(text_chars(&hunt->account)) : NULL};
    text_add_chars(&details.text, text_chars(&hunt->account));
    return details;
}

static ExitStatus report_hunt(const Hunting *hunting, Hunt *hunt) {
    Invocation *invocation = hunting->invocation;
    const HuntOptions *options = &hunting->options;
    HuntReport report = {invocation,
                         &options->campaign,
                         &hunt->tally,
                         hunting->shard_source,
                         options->compare ? 0 : options->question.max_events,
                         hunt->stop};
    Details details = tell_smallest(invocation, hunt);
    Text text = {0};
    if (invocation->json)
        json_write(&text, json_hunt(&report, details.json));
    else
        write_hunt(&text, &report, text_chars(&details.text));
    say(invocation, &text);
    text_free(&details.text);
    ExitStatus status = hunt_is_complete(&report) ? EXIT_HOLDS : EXIT_INCOMPLETE;
    return worse_status(details.status, hunt->tally.violated > 0 ? EXIT_VIOLATED : status);
}

/* Unless it is asked for by name, the contract is asserted only as far as it is proved. */
static bool read_question(const Options *options, ClaimQuestion *question, Text *error) {
    const Strings *asked = &options->values[OPTION_PROPERTY].texts;
    question->claims = asked->count == 0 ? 1U << CLAIM_BUBBLE | 1U << CLAIM_CONSISTENCY : 0;
    question->contract = proved_clauses(question->rules);
    for (size_t i = 0; i < asked->count; i++) {
        if (strcmp(asked->items[i], "contract") == 0)
            question->contract = ALL_CLAUSES;
        else if (!add_claim(asked->items[i], &question->claims, error))
            return false;
    }
    return true;
}

ExitStatus command_hunt(Invocation *invocation) {
    const Options *options = &invocation->options;
    ClaimQuestion question = {.rules = options_rules(options),
                              .reduction = options_reduction(options),
                              .max_events =
                                  option_number(options, OPTION_MAX_EVENTS, DEFAULT_EVENTS)};
    ShardChoice shard;
    Text error = {0};
    if (!check_usage(options, &error) || !read_question(options, &question, &error) ||
        !choose_shard(options, &shard, &error)) {
        refuse(invocation, EXIT_BAD_INPUT, "%s", text_string(&error));
        text_free(&error);
        return EXIT_BAD_INPUT;
    }
    Hunting hunting = {{campaign_of(options, shard.shard), question,
                        option_given(options, OPTION_COMPARE), hunt_variations(options)},
                       invocation,
                       shard.source,
                       .logs = !isatty(STDERR_FILENO),
                       .logged = seconds_now()};
    progress_start(invocation, "programs", "Ctrl-C stops it, with a summary");
    Hunt *hunt = run_hunt(&hunting.options, &invocation->budget);
    progress_stop(invocation);
    ExitStatus status =
        hunt->tally.end == HUNT_MISPRINT
            ? refuse(invocation, EXIT_FAILED, "a generated program does not compile: %s",
                     hunt->tally.misprint)
            : report_hunt(&hunting, hunt);
    hunt_free(hunt);
    return status;
}
