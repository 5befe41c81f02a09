/* Showing what was found, when a limit may have stopped the search or may yet come. The work gets a
 * moment past the stop, and no more. The caller owns the Showing. */
#pragma once

#include "cli/invocation.h"

typedef struct {
    Program *program;
    Budget own, *outer;
} Showing;

/* Until the end, the program spends a budget that stops a moment after the invocation's, or after
 * now if that has stopped already. They do not nest. */
void showing_begin(Showing *showing, Invocation *invocation, Program *program);
/* Why the work was cut short, if it was. */
StopReason showing_end(Showing *showing);
/* For the watchdog, once the invocation's budget has stopped, at the time `stopped`. */
void grace_watch(Invocation *invocation, double stopped, bool out_of_room);

/* For a loop that shows what was found: whether the budget stopped more than a moment ago. `since`
 * starts at 0. */
bool is_overdue(const Invocation *invocation, double *since);
