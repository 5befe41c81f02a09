/* A formula evaluated directly on one execution, with no automaton. The caller frees the moments.
 */
#pragma once

#include "explore/watch/bindings.h"
#include "props/temporal/formula.h"

typedef struct {
    Letter letter;
    size_t steps; /* that have been taken */
} Moment;

/* From where the names are bound: one moment then, one after each step that changes a resource, and
 * two for each publication. There are none if they are never bound, or a query is at fault. */
typedef VEC(Moment) Moments;

Moments moments_of(Execution *execution, const Formula *formula);

typedef enum { TRUTH_FALSE, TRUTH_OPEN, TRUTH_TRUE } Truth;

/* Of the first `count` moments, which then go round from the one at `loop` for ever. With NO_LOOP
 * anything may follow them. */
Truth formula_truth(const Formula *formula, const Moment *moments, size_t count, size_t loop);
