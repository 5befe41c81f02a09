/* The pictures of one execution. The caller frees each Drawing. If the program's budget stops
 * meanwhile, the drawing is unfinished and must not be shown. */
#pragma once

#include "graphs/blame.h"

#include "explore/executions/execution.h"
#include "graphs/drawing.h"
#include "props/properties/property.h"

typedef enum {
    VIEW_OPERATIONS,   /* chapter 4 */
    VIEW_EVENTS,       /* chapter 7 */
    VIEW_TRANSACTIONS, /* chapter 6 */
    VIEW_LANES,        /* one for each thread. It needs an execution, and not just a scene. */
    VIEW_STATES,       /* of the whole program, not of one execution: see graphs/states.h */
    VIEW_DAG,          /* of the program too: see graphs/dag.h */
} View;

typedef struct {
    View view;
    bool pure_calls; /* among the events */
    bool herd;       /* edges are herd7's po, rf, co and fr, in place of causality */
} Picture;

/* Past this many steps an execution's causality is not worked out. */
enum { LIMIT_DRAWN_STEPS = 50000 };

typedef enum {
    NAMES_OWN,   /* those of the rules, which have kept the events in the order of their steps */
    NAMES_FRESH, /* numbered from 1 */
    NAMES_BLANK, /* all alike, so that only the drawing's mentions tell them apart */
} Names;

/* What is drawn. It borrows all that it points to. */
typedef struct {
    Rules *rules;
    Configuration at;
    WordList aborted; /* transactions, since an abort leaves no event */
    const Outputs *outputs;
    Outcome outcome;
    const Property *property; /* the one that is violated, or NULL */
    Violation violation;      /* if that is a claim */
    Names names;
    Blame blame;
} Scene;

/* A node's subject is one more than the index of its event, or for an operation of its call. A
 * box's subject is its transaction. */
Drawing draw_scene(const Scene *scene, Picture picture);
/* The execution so far, which only the lanes can draw if it is long. `violated` may be NULL. */
Drawing draw_execution(Execution *execution, Picture picture, const Property *violated);

/* Adds the transactions that the steps abort. */
void add_aborted(const Rules *rules, const Steps *steps, Ids *out);

/* As draw_execution, but one that was found before the budget stopped is still drawn, and a long
 * one is first taken in full. If it is too long, or the budget stops meanwhile, it adds a clause to
 * `error` and returns false. */
bool draw_found(Execution *execution, Picture picture, const Property *violated, Drawing *out,
                Text *error);
