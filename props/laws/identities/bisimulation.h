/* The search for a bisimulation, up to rewriting and context, that holds a pair of schemas. What
 * it finds is a proof only once Z3 has checked it. The pairs' replies live in the rules' scratch
 * arena, and the caller frees the list. */
#pragma once

#include "props/laws/identities/answers.h"

/* After the challenge and the run, the two sides are related again. */
typedef struct {
    Challenge challenge;
    const MoveRun *run;
} Reply;

typedef struct {
    const Term *sides[2];
    const Reply *replies;
    size_t count;
} SchemaPair;

typedef VEC(SchemaPair) Bisimulation;

/* False if a fixed amount of work finds none. */
bool find_bisimulation(Schemas *schemas, const Lemmas *lemmas, Closeness closeness,
                       const Term *const sides[2], Bisimulation *out);
