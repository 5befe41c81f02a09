/* Generated programs hold the reductions to the unreduced rules. PROGRAMS=10000 tries more. */
#include "tests/harness.h"

#include "props/hunt/generator/generate.h"

enum {
    SHARES = 10,
    SIZE = 10,
    MOST_STATES = 20000,
    FEW_STATES = 300,
    WALKS = 5,
    LONGEST_WALK = 400
};

/* The outcome of one random execution of the literal rules, with nothing tidied or forgotten. */
static const char *random_outcome(const char *text, RuleOptions options, Random *random) {
    Budget budget = {0};
    Program *program = compile(&budget, text, DIALECT_ORA);
    Rules *rules = rules_new(program, options);
    Configuration at = initial_configuration(rules);
    Outputs outputs = {0};
    Steps steps = {0};
    Ids items = {0};
    Text line = {0};
    for (size_t length = 0; length < LONGEST_WALK && line.count == 0; length++) {
        steps.count = 0;
        all_steps(rules, at, &steps);
        if (steps.count == 0) {
            Outcome outcome =
                outcome_of(&outputs, &rules->scratch, (WordList){items.items, items.count},
                           final_status(rules, at));
            outcome_print(&line, &outputs, &outcome);
        } else {
            const Step *step = &steps.items[random_below(random, steps.count)];
            step_items(&outputs, rules->heap, step, &items);
            at = step->next;
        }
    }
    VEC_FREE(&steps);
    VEC_FREE(&items);
    outputs_free(&outputs);
    rules_free(rules);
    program_free(program);
    return keep(&line);
}

/* False if the unreduced search was too large to finish. */
static bool compare(const char *text, RuleOptions options, Random *random) {
    /* In a loop, calls that are left behind can pile up, and each state then takes longer. */
    bool loops = strstr(text, "def ") ||
                 explore(text, (Setup){.rules = options, .max_states = FEW_STATES}).endless;
    Found none = explore(text, (Setup){.rules = options,
                                       .reduction = REDUCE_NONE,
                                       .max_states = loops ? FEW_STATES : MOST_STATES});
    if (none.stop)
        return false;
    Found full = explore(text, (Setup){.rules = options});
    bool agree = !full.stop && full.endless == none.endless && full.infinite == none.infinite &&
                 strcmp(full.publishable, none.publishable) == 0 &&
                 (full.infinite || strcmp(full.outcomes, none.outcomes) == 0);
    ck_assert_msg(agree, "repairs %u:\n%s\nfull: %.900s\nnone: %.900s", options.repairs, text,
                  full.outcomes, none.outcomes);
    for (size_t i = 0; i < WALKS && !full.infinite; i++) {
        const char *walked = random_outcome(text, options, random);
        ck_assert_msg(!*walked ||
                          strstr(format(" / %s / ", full.outcomes), format(" / %s / ", walked)),
                      "repairs %u:\n%s\nlacks %s", options.repairs, text, walked);
    }
    return true;
}

TEST_TIMES(reductions_keep_every_outcome, SHARES) {
    size_t wanted = setting("PROGRAMS", 400) / SHARES, compared = 0, tried = 0;
    Random random = {.seed = (uint64_t)row + setting("SEED", 0)};
    for (; compared < wanted; tried++) {
        Arena arena = {0};
        Text text = {0};
        sketch_print(&text, random_sketch(&arena, &random,
                                          FEATURE_OUTPUT | (row == 0 ? FEATURE_LOOPS : 0), SIZE));
        unsigned repairs = tried % 3 == 0   ? (unsigned)random_below(&random, ALL_REPAIRS + 1)
                           : tried % 3 == 1 ? NO_REPAIRS
                                            : ALL_REPAIRS;
        compared += compare(keep(&text), (RuleOptions){.repairs = repairs}, &random);
        arena_free(&arena);
    }
    ck_assert_uint_lt(tried, 2 * wanted);
}
