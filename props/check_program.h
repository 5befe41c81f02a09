/* The work of `ora check`: a program's properties, with as few searches as will serve them all. The
 * caller frees the results. */
#pragma once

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

/* The way to an execution that shows a violation. */
typedef struct {
    Marks marks;
    bool has_outcome;
    Outcome outcome; /* that it must end with */
} Outline;

/* Borrows its property, and owns the rest until results_free. */
typedef struct {
    const Property *property;
    Verdict verdict;     /* with the property's `not` applied */
    Text reason;         /* a clause; empty where there is nothing to add */
    Text explanation;    /* lines, for a claim */
    const char *vacuous; /* why it holds without saying anything, or NULL */
    StopReason stop;     /* why it is incomplete */
    TimeModel time;
    EngineKind engine;
    size_t states, events_checked;
    unsigned removed_by; /* the repairs, each of which alone removes a claim's violation */
    /* For a violation, what shows it. There are none where no execution could, or if a limit came
     * before one was found. */
    Execution *executions[2];
    size_t execution_count;
    Outline outlines[2]; /* of those that are still to be found */
    size_t outline_count;
} Result;

typedef struct {
    Result *items;
    size_t count, capacity;
    Sightings seen;  /* while the claims were decided */
    Outputs outputs; /* of the outlines */
    Arena arena;
} Results;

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
void results_free(Results *results);
