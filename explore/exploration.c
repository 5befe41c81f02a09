#include "explore/exploration.h"

#include "explore/executions/loops.h"
#include "explore/search/shortest_paths.h"

#include "explore/search/search.h"

Exploration *explore_program(Program *program, const ExploreOptions *options) {
    Exploration *x = NEW(Exploration, 1);
    *x = (Exploration){program, options->search.rules, .own = search_budget(program)};
    if (options->apart)
        program_enter_budget(program, &x->own);
    if (options->counts_executions) {
        x->counting = rules_engine_new(program, x->rules, options->search.reduction);
        x->counting->reducer.every_thread = true;
    }
    space_explore_outcomes(&x->space, x->counting ? &x->counting->engine
                                                  : engine_new(program, &options->search));
    x->shape = space_shape(&x->space);
    x->outcomes = gather_outcomes(&x->space, &x->shape);
    x->stop = x->outcomes.cut_short ? budget_stopped(program->budget) : space_incomplete(&x->space);
    if (options->apart)
        program_leave_budget(program);
    return x;
}

Retraced exploration_retrace(const Exploration *x, size_t index) {
    return find_gathered_outcome(x->program, x->rules, &x->space, &x->outcomes,
                                 &x->outcomes.list.items[index]);
}

static bool is_beginning(const Goal *goal, Execution *execution) {
    (void)goal;
    execution_close_loop(execution);
    return true;
}

/* Each state's edges take turns, so that each thread tends to. */
Retraced exploration_beginning(const Exploration *x) {
    enum { MOST_EDGES = 24 };
    const Digraph *graph = &x->space.graph;
    Ids edges = {0};
    for (uint32_t state = 0; edges.count < MOST_EDGES && state < digraph_nodes(graph) &&
                             digraph_end(graph, state) > digraph_first(graph, state);) {
        size_t first = digraph_first(graph, state),
               edge = first + edges.count % (digraph_end(graph, state) - first);
        VEC_PUSH(&edges, (uint32_t)edge);
        state = graph->targets.items[edge];
    }
    Marks marks = path_marks(&x->space, &edges);
    Retraced found = find_execution(x->program, x->rules, &marks, &(Goal){.reached = is_beginning});
    marks_free(&marks);
    VEC_FREE(&edges);
    return found;
}

void exploration_free(Exploration *x) {
    outcomes_free(&x->outcomes);
    shape_free(&x->shape);
    space_free(&x->space);
    engine_free(x->space.engine);
    free(x);
}
