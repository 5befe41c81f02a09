/* The resources as Z3 is told them, in the .smt2 files of merges/, and the way between their states
 * and the engine's. The table is static, and the heap owns the states' values. */
#pragma once

#include "semantics/resources/resource.h"

typedef Merge MergeFunction(Heap *heap, State branch, State parent, State child);

typedef struct {
    const char *name;
    Site maker;
    const char *shared, *model; /* SMT-LIB, in this order */
    MergeFunction *merge;       /* the engine's */
    const char *false_laws[2];  /* those that are expected to be refuted */
} MergeModel;

enum { MERGE_MODEL_COUNT = 5 };

MergeModel merge_model(size_t index);
/* Adds every definition that a query on the model needs. */
void merge_model_define(Text *out, const MergeModel *model);

/* A State of states.smt2. */
typedef struct {
    int64_t taken, given, item;
} ModelState;

/* The value n is the integer n. A channel has `item` at `position`, and elsewhere a string that
 * gives the item's number. False if the engine cannot hold the state. */
bool state_from_model(Heap *heap, Site maker, ModelState q, int64_t position, State *out);
