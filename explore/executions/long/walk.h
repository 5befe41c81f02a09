/* Taking the steps of a long execution, each in a time that does not grow with its length. The
 * execution owns what they make. */
#pragma once

#include "explore/executions/execution.h"

/* Where a step starts: at a place, or else at a call that has been issued, or else at a clock. */
typedef struct {
    uint32_t place; /* or NO_PLACE */
    Name call;      /* or 0 */
} Address;

/* NULL for a step that does not start in the term, which is the one that it was taken on. */
const Focus *step_focus(Rules *rules, const Term *term, const Step *step);
Address step_address(Execution *execution, size_t index);

/* As move_window, but a step that looks at the whole term gets it. */
const Focus *approach_place(Execution *execution, Window *w, uint32_t place);
void approach_call(Execution *execution, Window *w, const Event *call);
/* Moves the window there, and adds the steps that start there. */
void steps_from(Execution *execution, Window *w, Address address, Steps *out);
/* Adds a step that was made on that window, and returns the window after it. */
Window take_in_window(Execution *execution, Window w, Step step);

/* The same steps with every event and its causes, at the usual cost. NULL if the budget stops. */
Execution *execution_in_full(Execution *execution);
/* For a long execution, as execution_choice_at. */
size_t long_choice_at(Execution *execution, size_t index);
