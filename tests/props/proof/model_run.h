/* Holds one execution of the engine to the repaired model: at each step, the rule's formulas must
 * be true of the engine's events and of its term. The refusal lives until the test ends. */
#pragma once

#include "support/random.h"

typedef struct {
    const char *refusal; /* the first formula that is false, or NULL */
    size_t merges, deep_commits;
} ModelRun;

/* The engine has these repairs, and takes its steps at random. */
ModelRun follow_execution(const char *text, unsigned repairs, Random *random);
