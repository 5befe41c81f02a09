/* 6.1 of the outline: the threads of `ora run --jobs N`. They take calls of functions off the
 * machine as tasks, and share their time among them. docs/machine.md says why the run is still one
 * of the rules'. A Team borrows the scheduler and the bell, and owns its threads and tasks. */
#pragma once

#include "semantics/machine/scheduler.h"
#include "support/bell.h"

typedef struct Team Team;

/* It joins the machine's couriers, and rings the bell when a task is over. An `eager` one takes
 * every call that it can, however small, as a test wants. */
Team *team_new(Scheduler *home, Bell *bell, size_t threads, bool eager);
/* After its errands have been dismissed. NULL is no team. */
void team_free(Team *team);
