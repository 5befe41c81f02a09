/* What a check finds. The caller frees the results. */
#pragma once

#include "explore/coverage.h"

#include "explore/executions/execution.h"
#include "props/claims/decision.h"
#include "props/properties/property.h"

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
    Text explanation;    /* lines about its execution, in the names that traces have */
    Text account;        /* the same with the program's aliases */
    Text growth;         /* lines about why it is incomplete */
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
    size_t states;     /* of all the searches */
    bool is_exhausted; /* one of them saw every state, */
    Coverage coverage; /* and if that was on the machine, this */
    Sightings seen;    /* while the claims were decided */
    Outputs outputs;   /* of the outlines */
    Arena arena;
} Results;

/* With the property's `not` applied. */
Verdict with_negation(const Property *property, Verdict verdict);
void results_free(Results *results);
