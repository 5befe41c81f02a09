/* One execution of the unreduced rules, with its causes. Halted parts are dropped from the term
 * between steps, which changes neither the steps that follow nor their order.
 *
 * A *long* one has no causes, takes each step in a window, and drops the events that no later step
 * can use. So each step's `next` is a window, and not the whole.
 *
 * An Execution borrows its program, and owns its rules and all that they have made. */
#pragma once

#include "explore/reduce/moves.h"
#include "explore/search/outcomes.h"

#include "explore/executions/long/window.h"

#define NO_LOOP SIZE_MAX

/* The window in which a step was taken. */
typedef struct {
    const Surrounding *around;
    const Term *term;
    uint32_t choice; /* among the steps that start where it does */
} Stand;

typedef struct {
    Rules *rules;
    Reducer literal;
    Steps steps;
    size_t loop; /* the steps from this index on can be repeated for ever */
    Outputs outputs;
    Outlooks outlooks;
    bool is_long;
    VEC(Stand) stands; /* by step, if it is */
    size_t events_kept, slack;
} Execution;

Execution *execution_new(Program *program, RuleOptions options);
enum { USUAL_SLACK = 48 };
/* Its environment is cut down once it has twice the events that it last kept, and `slack` more. */
Execution *execution_new_long(Program *program, RuleOptions options, size_t slack);
void execution_free(Execution *execution);

/* After the first `count` steps. */
Configuration execution_at(Execution *execution, size_t count);
/* The same without rebuilding the whole term; and that in which the step at this index was taken.
 */
Window window_after(Execution *execution, size_t count);
Window window_before(Execution *execution, size_t index);

static inline Environment environment_at(const Execution *execution, size_t count) {
    return count > 0 ? execution->steps.items[count - 1].next.environment : NULL;
}

static inline Configuration execution_end(Execution *execution) {
    return execution_at(execution, execution->steps.count);
}
/* The steps that could come next, in the order of all_steps. */
void execution_choices(Execution *execution, Steps *out);
/* STATUS_RUNNING if there are some. */
Status execution_status(Execution *execution);
/* What it has shown so far, with that status. The items belong to `execution->outputs`. */
Outcome execution_outcome(Execution *execution);

/* Those that could have come in place of the step at this index. */
void execution_choices_at(Execution *execution, size_t index, Steps *out);

/* Among the choices at the place where it was taken. */
size_t find_choice(const Steps *choices, const Step *step);
/* Which of its choices the step at this index was. */
size_t execution_choice_at(Execution *execution, size_t index);
bool step_changes_resources(Execution *execution, size_t index);
