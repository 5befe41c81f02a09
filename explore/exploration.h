/* The work of `ora explore`: every outcome of a program. An Exploration borrows the program, and
 * owns the rest until exploration_free. */
#pragma once

#include "explore/engine_choice.h"
#include "explore/executions/retrace.h"
#include "explore/rules/state_engine.h"

typedef struct {
    SearchOptions search;
    bool counts_executions; /* on the rules, where equal threads then move apart */
    bool apart; /* the search has a budget of its own, so that reaching --max-states stops no later
                   work */
} ExploreOptions;

typedef struct {
    Program *program;
    RuleOptions rules;
    Budget own;
    RulesEngine *counting; /* the space's engine, if it counts executions */
    Space space;
    Shape shape;
    Outcomes outcomes;
    StopReason stop; /* why there may be more */
} Exploration;

Exploration *explore_program(Program *program, const ExploreOptions *options);
/* An execution with the outcome at this index. The caller frees it. */
Retraced exploration_retrace(const Exploration *x, size_t index);
/* Where none has an outcome: the start of one, as far as its loop if it soon has one. */
Retraced exploration_beginning(const Exploration *x);
void exploration_free(Exploration *x);

static inline const Outputs *exploration_outputs(const Exploration *x) {
    return &x->space.engine->outputs;
}
