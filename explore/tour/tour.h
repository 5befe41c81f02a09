/* A search of the histories of a program whose executions end. It keeps no table of states, and
 * makes about one execution of the literal rules for each event graph, on several threads.
 * docs/conjectures.md gives the argument. It borrows the program, and keeps nothing. */
#pragma once

#include "explore/reduce/trail.h"

typedef enum {
    TOUR_WHOLE_BODIES, /* on the premise of snapshot isolation; graphs differ if not only in
                          versions */
    TOUR_SINGLE_STEPS,
} TourMethod;

/* An execution so far. It lives until the visitor returns. */
typedef struct {
    Reducer *reducer;   /* of the thread that made it */
    Move reached;       /* its trail has every step */
    Environment before; /* the last move */
    bool is_whole;      /* at its end: no attempt has been left in conflict instead of retried */
    WordList route;     /* at its end: for tour_again */
} Visit;

/* At its end. It lives in the rules' scratch arena. */
Outcome visit_outcome(const Visit *visit, Outputs *outputs);

typedef enum { VISIT_GO_ON, VISIT_ENOUGH, VISIT_GIVE_UP } VisitResult;

/* Any thread may call these at any time. */
typedef struct Visitor {
    VisitResult (*ended)(struct Visitor *visitor, const Visit *visit);
    VisitResult (*moved)(struct Visitor *visitor, const Visit *visit); /* may be NULL */
} Visitor;

typedef struct {
    RuleOptions rules;
    TourMethod method;
    size_t jobs;
    size_t max_events; /* if not 0, it gives up on an execution with more */
    /* Every graph is wanted, with its printed text. Otherwise one may be left out if it is part of
     * another, or differs only by attempts that were retried. */
    bool exact;
    bool audited; /* small programs change threads and renew terms, as large ones would */
    Visitor *visitor;
} TourOptions;

typedef enum {
    TOUR_FINISHED,       /* or the visitor had enough, or the budget stopped */
    TOUR_PREMISE_FAILED, /* single steps may still serve */
    TOUR_GAVE_UP,
} TourEnd;

typedef struct {
    TourEnd end;
    size_t executions, moves; /* the latter may depend on the threads' timing */
    StopReason doubt;
} Toured;

/* Whether the program has only the rules for which a tour knows what clashes. */
bool can_tour(const Program *program, RuleOptions options);
/* Each move counts as one of the budget's states. */
Toured tour(Program *program, const TourOptions *options);
/* Shows the visitor one ending again. */
void tour_again(Program *program, const TourOptions *options, WordList route);
