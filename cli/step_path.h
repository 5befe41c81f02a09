/* The state of `ora step`: a path of steps, and how far along it the user stands. A Stepper borrows
 * its invocation, and owns the rest until stepper_free. */
#pragma once

#include "cli/invocation.h"
#include "props/trace.h"

typedef struct {
    Invocation *invocation;
    Program *program;
    Execution *execution; /* the part of `path` that has been taken */
    Steps path;
    Ids stops;     /* ascending: the lengths at which undo and redo stop */
    Steps choices; /* the steps that could come next */
    Claims claims; /* those that are shown */
} Stepper;

/* Each takes over what it is given, in place of what the stepper had. */
void stepper_start(Stepper *stepper, Program *program, RuleOptions options);
void stepper_adopt(Stepper *stepper, Trace *trace);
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
/* Of the stepper's claims, those that the last step leaves violated. */
Claims violated_here(Stepper *stepper);
