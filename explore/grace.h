/* Showing what was found, when a limit may have stopped the search or may yet come. The work gets a
 * moment past the stop, and no more. The caller owns the Showing. */
#pragma once

#include "semantics/syntax/program.h"

#include <pthread.h>

/* One for the whole run. */
typedef struct {
    pthread_mutex_t lock;
    Budget budget;
    double began;
} Grace;

typedef struct {
    Program *program;
    Budget own, *outer;
} Showing;

/* Until the end, the program spends a budget that stops a moment after the whole run's, or after
 * now if that has stopped already. They do not nest. */
void showing_begin(Showing *showing, Grace *grace, Program *program);
/* Why the work was cut short, if it was. */
StopReason showing_end(Showing *showing);
/* For the watchdog, once the whole run's budget has stopped, at the time `stopped`. */
void grace_watch(Grace *grace, StopReason stop, double stopped, bool out_of_room);

/* For a loop that shows what was found: whether the budget stopped more than a moment ago. `since`
 * starts at 0. */
bool is_overdue(const Budget *budget, double *since);
