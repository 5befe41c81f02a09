/* Not in the dissertation: calls that wait in line, for a deadline, or for ever; and the clock.
 * Steps live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/orchestration.h"

/* Whether something beyond chapter 7 keeps this call from any step for now. */
bool is_held_back(Rules *rules, Configuration from, const Event *call);
/* Adds the step by which the call begins to wait, if it has one. `blocked` says that it cannot be
 * processed. */
void env_wait(Rules *rules, Configuration from, const Event *call, bool blocked, Steps *out);
/* The acquires and gets that wait in line on a resource. A call that needs one to be there comes
 * after all of them: it has their causes, and the versions of those that are in no transaction. */
typedef struct {
    bool any;
    Stamp at;
} Takers;

Takers waiting_takers(Rules *rules, Configuration from, Name resource);

/* Whether the clock must stand still while this step is possible. */
bool holds_clock(const Step *step);
/* Adds the step that moves the clock, given all the other steps. */
void env_tick(Rules *rules, Configuration from, Steps *others);
