/* The rules as an engine that forgets nothing: two states are one only if they have the same term
 * and the same events with the same causes. It borrows the program, and is freed by engine_free.
 *
 * Handles, transactions and resources are named by content, so their numbers are arbitrary. */
#pragma once

#include "explore/engine.h"
#include "explore/reduce/moves.h"

typedef struct {
    Event event;
    uint32_t call, from[2]; /* numbers of other events, plus one */
    uint32_t causes;        /* the list of the returns that its causes stand for */
} StoredEvent;

typedef struct {
    Engine engine;
    Rules *rules;
    Reducer reducer;
    /* A state with more events than this is running, but has no successors. 0 for no bound. */
    size_t max_events;
    bool bound_reached;

    Table table;
    VEC(StoredEvent) events;
    Words lists;
    Ids numbers; /* of the events of the state last recalled, by index */
    Moves moves;
} HistoryEngine;

HistoryEngine *history_engine_new(Program *program, RuleOptions options, Reduction reduction);

/* It lives in the rules' scratch arena. Each event comes after its causes. The calls that are ready
 * may not have been issued yet: issue_all does that. */
Configuration history_recall(HistoryEngine *self, StateKey state);
/* As the engine's `expand`, but it leaves a move for each successor in `self->moves`. Their steps
 * live in the rules' scratch arena. */
Status history_successors(HistoryEngine *self, const StateKey *state, Successors *out);
