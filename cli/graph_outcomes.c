#include "cli/graph_outcomes.h"

void list_outcomes(Listed *l, Invocation *invocation, Program *program) {
    SearchOptions search = options_search(&invocation->options);
    *l = (Listed){.budget = search_budget(program)};
    program_enter_budget(program, &l->budget);
    l->engine = engine_new(program, &search);
    progress_start(invocation, "states", NULL);
    space_explore(&l->space, l->engine);
    Shape shape = space_shape(&l->space);
    l->outcomes = gather_outcomes(&l->space, &shape);
    l->endless = shape.endless;
    l->stop = l->outcomes.cut_short ? budget_stopped(&l->budget) : space_incomplete(&l->space);
    progress_stop(invocation);
    shape_free(&shape);
    program_leave_budget(program);
}

void listed_free(Listed *l) {
    outcomes_free(&l->outcomes);
    space_free(&l->space);
    engine_free(l->engine);
}
