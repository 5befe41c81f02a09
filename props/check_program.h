/* The work of `ora check`: a program's properties, with as few searches as will serve them all. The
 * caller frees the results. */
#pragma once

#include "props/results.h"

#include "explore/engine_choice.h"
#include "explore/grace.h"
#include "props/claims/decision.h"
#include "props/properties/property.h"

typedef struct {
    SearchOptions search;
    size_t max_events;
    /* A claim is about the untimed rules (9.2), so one that is asked for by name lets timers fire
     * at any moment, unless this is set. */
    bool time_is_given;
} CheckOptions;

/* One result for each property, in order. Each search has its own `max_states`, taken from the
 * program's budget. */
Results decide_properties(Program *program, const CheckOptions *options,
                          const Properties *properties);
/* Then, with what is left of the budget: finds and explains an execution for each violation. If the
 * rules have none, the result becomes incomplete for STOP_FAULT. */
void show_violations(Program *program, const CheckOptions *options, Results *results);
/* The same, with a moment past a stop. */
void show_violations_within(Grace *grace, Program *program, const CheckOptions *options,
                            Results *results);
/* Both in turn. */
Results check_properties(Program *program, const CheckOptions *options,
                         const Properties *properties);
