/* The work of `ora step`: a path of steps, and how far along it the user stands. A zeroed Stepper
 * is empty, and it owns all that it holds until stepper_free. */
#pragma once

#include "explore/executions/execution.h"

typedef struct {

    Program *program;
    Execution *execution; /* the part of `path` that has been taken */
    Steps path;
    Ids stops;     /* ascending: the lengths at which undo and redo stop */
    Steps choices; /* the steps that could come next */

} Stepper;

/* Takes over both, in place of what it had. It stands at the end of the execution. */
void stepper_start(Stepper *stepper, Program *program, Execution *execution);
void stepper_free(Stepper *stepper);

static inline size_t stepper_position(const Stepper *stepper) {
    return stepper->execution->steps.count;
}
/* The path beyond the present position is lost. */
void stepper_take(Stepper *stepper, Step step);
/* To any position up to the length of the path. */
void stepper_go(Stepper *stepper, size_t position);
/* Makes the present position one at which undo and redo stop. */
void stepper_mark(Stepper *stepper);
/* The nearest such position in each direction, or the present one if there is none. */
size_t stop_before(const Stepper *stepper, size_t position);
size_t stop_after(const Stepper *stepper, size_t position);

/* Finds a step that decides no race: the only one, or one that loses no execution by going first.
 */
bool find_forced_step(Stepper *stepper, Step *out);
