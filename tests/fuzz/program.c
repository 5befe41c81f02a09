/* A program's translation must parse again, and the engines must agree on its outcomes. */
#include "tests/fuzz/fuzz.h"

#include "explore/search/outcomes.h"
#include "explore/search/search.h"
#include "semantics/syntax/printer.h"

#include <string.h>

enum { MOST_STATES = 100 };

static void print_and_parse(Trial *trial, const Program *program) {
    Text core = {0};
    print_term(&core, program, program->goal);
    Program *again = trial_compile(trial, text_chars(&core));
    const Sources *sources = &again->sources;
    for (size_t i = 0; i < sources->diagnostics.count && !budget_stopped(&trial->budget); i++)
        if (sources->diagnostics.items[i].severity == SEVERITY_ERROR &&
            !strstr(sources->diagnostics.items[i].message, "limit"))
            trial_fail(trial, "the translation does not parse again: %s\n%s",
                       sources->diagnostics.items[i].message, text_string(&core));
    program_free(again);
    text_free(&core);
}

static void describe(Text *out, const Outputs *outputs, const Shape *shape, const Outcomes *all) {
    text_add(out, shape->endless ? "endless; publishes" : "publishes");
    for (size_t i = 0; i < all->publishable.count; i++) {
        text_add(out, " ");
        text_add_chars(out, item_text(outputs, all->publishable.items[i]));
    }
    for (size_t i = 0; i < all->list.count && !all->infinite; i++) {
        text_add(out, "\n");
        outcome_print(out, outputs, &all->list.items[i]);
    }
}

/* Whether the search was complete. */
static bool search(Trial *trial, Program *program, EngineKind kind, Text *out) {
    Budget budget = {.max_states = MOST_STATES};
    program_enter_budget(program, &budget);
    Engine *engine = engine_new(program, &(SearchOptions){trial_rules(trial), .engine = kind});
    Space space;
    space_explore(&space, engine);
    Shape shape = space_shape(&space);
    Outcomes all = gather_outcomes(&space, &shape);
    describe(out, &engine->outputs, &shape, &all);
    bool complete = !space_incomplete(&space) && !all.cut_short && !budget_stopped(&budget);
    outcomes_free(&all);
    shape_free(&shape);
    space_free(&space);
    engine_free(engine);
    program_leave_budget(program);
    return complete;
}

static void compare_engines(Trial *trial, Program *program) {
    Text rules = {0}, machine = {0};
    bool rules_finished = search(trial, program, ENGINE_RULES, &rules);
    bool machine_finished = search(trial, program, ENGINE_MACHINE, &machine);
    if (rules_finished && machine_finished &&
        !chars_equal(text_chars(&rules), text_chars(&machine)))
        trial_fail(trial, "the engines differ\nrules: %s\nmachine: %s", text_string(&rules),
                   text_string(&machine));
    text_free(&rules);
    text_free(&machine);
}

void fuzz_program(Trial *trial) {
    Program *program = trial_compile(trial, trial->input);
    trial->accepted = program->goal != NULL;
    if (trial->accepted) {
        print_and_parse(trial, program);
        compare_engines(trial, program);
    }
    program_free(program);
}
