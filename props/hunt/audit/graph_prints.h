/* Fingerprints of event graphs, which are the same whoever made the graph. The caller frees the
 * sets. */
#pragma once

#include "explore/rules/history_engine.h"
#include "explore/search/space.h"

typedef enum {
    PRINT_VERSIONS,
    PRINT_SHAPE,     /* the same without them */
    PRINT_COMMITTED, /* and of no more than what shows outside every transaction */
} PrintKind;

/* Each return of a method is added to `returns`, with all that led to it, unless that is NULL. */
uint64_t graph_print(Rules *rules, Environment environment, PrintKind kind, Keys *returns);
/* Of the executions that end. */
Keys finished_graphs(HistoryEngine *engine, const Space *space, PrintKind kind, Keys *returns);
