#include "props/claims/probe.h"

#include "explore/engine_choice.h"
#include "explore/search/search.h"
#include "explore/search/shape.h"
#include "semantics/machine/machine.h"
#include "semantics/machine/scheduler.h"

enum {
    PROBE_STATES = 20000,
    PROBE_TERMS = 500000,
    PLAIN_PATIENCE = 50, /* times as many, without `atomic`, since the probe may then settle it */
};

static void note_error(Sightings *seen, const Outputs *outputs, Output output) {
    WordList items = output_items(outputs, output);
    for (size_t i = 0; i < items.count && seen->error.count == 0; i++)
        if (is_sure_error(outputs, items.items[i]))
            text_add_chars(&seen->error, item_text(outputs, items.items[i]));
}

void note_sightings(Sightings *seen, const Space *space) {
    note_error(seen, &space->engine->outputs, space->first_output);
    for (size_t edge = 0; edge < space->outputs.count; edge++)
        note_error(seen, &space->engine->outputs, space->outputs.items[edge]);
    for (size_t i = 0; i < space->endings.count; i++)
        seen->deadlock = seen->deadlock || space->endings.items[i].status == STATUS_BLOCKED;
}

/* The search that forgets is far smaller, and closes cycles. */
Probed probe_endless(Program *program, RuleOptions rules, Sightings *seen) {
    size_t allowed = program->budget->max_states,
           patience = program->has_atomic ? 1 : PLAIN_PATIENCE;
    size_t most_terms = program->terms.all.count + PROBE_TERMS * MIN(patience, 6);
    Budget budget = {.max_states = MIN(allowed != 0 ? allowed : SIZE_MAX, PROBE_STATES * patience),
                     .shows_in_parent = true};
    program_enter_budget(program, &budget);
    Space space;
    space_start(&space, engine_new(program, &(SearchOptions){rules, .engine = ENGINE_CHOSEN}));
    Probed probed = PROBED_UNKNOWN;
    for (bool more = true; more && probed == PROBED_UNKNOWN;) {
        more = space_double(&space) && program->terms.all.count < most_terms;
        Shape shape = space_shape(&space);
        if (shape.endless || !space_incomplete(&space))
            probed = shape.endless ? PROBED_ENDLESS : PROBED_FINITE;
        shape_free(&shape);
    }
    if (seen)
        note_sightings(seen, &space);
    space_free(&space);
    engine_free(space.engine);
    program_leave_budget(program);
    return probed;
}

/* Each round of the scheduler is some steps of the rules. */
static bool run_goes_on(Program *program, RuleOptions rules, const uint64_t *seed) {
    Machine *machine = machine_new(program, program->goal, rules);
    machine->logging = true; /* so that it frees none of the heap's values */
    Scheduler scheduler = scheduler_start(machine, seed, false);
    size_t rounds = 0;
    for (; rounds < LAST_EVENT_BOUND && !budget_stopped(program->budget) &&
           scheduler_round(&scheduler) != ROUND_ENDED;
         rounds++)
        machine->shown.count = 0;
    machine_free(machine);
    return rounds == LAST_EVENT_BOUND;
}

bool outlasts_search(Program *program, RuleOptions rules, Probed probed) {
    enum { RUNS = 16 };
    bool outlasts = probed == PROBED_ENDLESS;
    for (uint64_t seed = 0; probed == PROBED_UNKNOWN && !outlasts && seed < RUNS; seed++)
        outlasts = run_goes_on(program, rules, seed == 0 ? NULL : &seed);
    return outlasts;
}
