/* ora_explore and ora_check. The work is done on a thread of its own, whose stack fits the limits
 * on depth, while the host's thread watches the time and the memory. */
#include "api/answers/exploration.h"
#include "api/answers/tally.h"
#include "api/program.h"
#include "explore/growth.h"
#include "props/properties/parse.h"
#include "support/bell.h"
#include "support/system.h"

#define SEARCH_OPTIONS                                                                             \
    (COMPILING_OPTIONS | ALLOWS(TEXT) | ALLOWS(TIME) | ALLOWS(ENGINE) | ALLOWS(REDUCE) |           \
     ALLOWS(MAX_STATES) | ALLOWS(MAX_MEMORY) | ALLOWS(TIMEOUT))
#define CHECK_OPTIONS (SEARCH_OPTIONS | ALLOWS(PROPERTY) | ALLOWS(MAX_EVENTS) | ALLOWS(VERBOSE))
#define TICK_SECONDS 0.005

typedef struct Search {
    const ora_program *program;
    json_t *(*answer)(struct Search *search, Program *program);
    Options options;
    Budget budget;
    Grace grace;
    Bell done;
    Text json;
} Search;

static json_t *explore(Search *search, Program *program) {
    if (!program->goal)
        return json_failure(program->sources.diagnostics.items, program->sources.diagnostics.count);
    ExploreOptions options = {.search = options_search(&search->options)};
    Exploration *x = explore_program(program, &options);
    json_t *json = json_exploration(x);
    if (is_outgrown(x->stop)) {
        Text lines = {0};
        tell_why_unfinished(&lines, &search->grace, x, &options.search);
        json_put(json, "growth", json_lines(text_chars(&lines)));
        text_free(&lines);
    }
    exploration_free(x);
    return json;
}

static void decide(Search *search, Program *program, const Properties *properties,
                   CheckTally *tally) {
    CheckOptions options = check_options(&search->options);
    Results results = decide_properties(program, &options, properties);
    show_violations_within(&search->grace, program, &options, &results);
    Showing showing;
    showing_begin(&showing, &search->grace, program);
    for (size_t i = 0; i < results.count; i++) {
        json_add(tally->results, json_result(program->source->name, program, &results.items[i],
                                             option_given(&search->options, OPTION_VERBOSE)));
        tally_result(tally, program, &results.items[i]);
    }
    showing_end(&showing);
    tally_searches(tally, program, options.search.rules, &results);
    results_free(&results);
}

static json_t *check(Search *search, Program *program) {
    const Strings *asked = &search->options.values[OPTION_PROPERTY].texts;
    Properties properties = {0};
    CheckTally tally = check_tally_new();
    if (program->goal)
        wanted_properties(program, asked->items, asked->count, &properties);
    tally.files = 1;
    tally.bad_files = program->sources.errors > 0;
    if (tally.bad_files == 0)
        decide(search, program, &properties, &tally);
    tally_diagnostics(&tally, &program->sources);
    json_t *json = json_tally(&tally, options_rules(&search->options));
    check_tally_free(&tally);
    VEC_FREE(&properties);
    return json;
}

static void *work(void *argument) {
    Search *search = argument;
    Program *program = compile_again(search->program, &search->options, &search->budget);
    json_write(&search->json, search->answer(search, program));
    program_free(program);
    bell_ring(&search->done);
    return NULL;
}

/* The host's own memory does not count, so the limit is on what the process gains. */
static void watch(Search *search) {
    const OptionValue *timeout = &search->options.values[OPTION_TIMEOUT];
    double started = seconds_now(), stopped = started, before = (double)memory_in_use().resident,
           room = memory_limit(&search->options);
    pthread_t thread = start_thread(work, search);
    for (bell_wait(&search->done, TICK_SECONDS); !bell_heard(&search->done);
         bell_wait(&search->done, TICK_SECONDS)) {
        double gained = (double)memory_in_use().resident - before, now = seconds_now();
        if (timeout->given && now - started >= timeout->seconds)
            budget_stop(&search->budget, STOP_TIMEOUT);
        if (gained > room * SEARCH_SHARE)
            budget_stop(&search->budget, STOP_MEMORY);
        if (budget_stopped(&search->budget))
            grace_watch(&search->grace, budget_stopped(&search->budget), stopped, gained > room);
        else
            stopped = now;
    }
    pthread_join(thread, NULL);
}

static char *search_with(Search search, const char *const *words, uint64_t allowed) {
    Text error = {0};
    search.done = NEW_BELL;
    pthread_mutex_init(&search.grace.lock, NULL);
    if (options_take_all(&search.options, search.program->words, allowed, &error) &&
        options_take_all(&search.options, words, allowed, &error)) {
        search.budget.max_states = option_number(&search.options, OPTION_MAX_STATES, 0);
        watch(&search);
    } else {
        json_write(&search.json, json_failure(&(Diagnostic){.message = text_string(&error)}, 1));
    }
    text_free(&error);
    options_free(&search.options);
    bell_free(&search.done);
    pthread_mutex_destroy(&search.grace.lock);
    return text_for_host(&search.json);
}

char *ora_explore(const ora_program *program, const char *const *options) {
    return search_with((Search){program, .answer = explore}, options, SEARCH_OPTIONS);
}

char *ora_check(const ora_program *program, const char *const *options) {
    return search_with((Search){program, .answer = check}, options, CHECK_OPTIONS);
}
