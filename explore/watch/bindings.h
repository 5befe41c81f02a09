/* Queries along one execution of the rules, which has no watchers: what the names are bound to is
 * read from its steps. The caller frees the bindings. */
#pragma once

#include "explore/executions/execution.h"
#include "explore/watch/watch.h"

#define NEVER_BOUND SIZE_MAX

typedef struct {
    Values values; /* one for each level asked for */
    size_t from;   /* the number of steps after which all are bound, or NEVER_BOUND */
} OuterBindings;

/* The levels are as levels_needed gives them. */
OuterBindings outer_bindings(const Execution *execution, WordList levels);
/* Whether pure calls and new resources are enough to bind them. If not, it notes in the program the
 * prunings that are left, so that every search takes their ends for races. */
bool are_bound_at_once(Program *program, RuleOptions options, WordList levels);

/* It borrows both. */
typedef struct {
    Sight sight;
    Rules *rules;
    Environment environment;
} RulesSight;

RulesSight rules_sight(Rules *rules, Environment environment);
