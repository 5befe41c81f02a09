/* Looks for an execution that a product accepts, and that is fair. The caller frees the course. */
#pragma once

#include "explore/executions/loops.h"
#include "explore/search/shortest_paths.h"
#include "props/temporal/product.h"
#include "props/temporal/roster.h"

typedef enum { ACCEPTS_NOTHING, ACCEPTS_PREFIX, ACCEPTS_ENDING, ACCEPTS_LOOP } Acceptance;

/* A loop is gone round several times, since the rules may tell apart what the engine did not. */
Acceptance find_accepted(const Product *product, Roster *roster, Fairness fairness, Course *out);
