/* What the command needs of a run, beyond ora.h. The run owns what these return. */
#pragma once

#include "api/sites.h"

/* A run of the goal in the program's own heap, to be used like any other. It borrows the program.
 */
ora_run *run_of_goal(Program *program, RuleOptions rules, const RunOptions *options,
                     Hosting hosting);
Run *run_within(ora_run *run);
/* What ora_next has just told of, with its exact value and its place. */
const Shown *run_told(const ora_run *run);
/* Whether ora_next has more to tell without working or waiting. */
bool run_has_more(const ora_run *run);
