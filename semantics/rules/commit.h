/* 7.6: whether a transaction may commit or abort. Each function takes its whole path, Tt. Results
 * live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/observer.h"

/* The caller frees the list. */
Ids participants(Rules *rules, Environment environment, Path path);
uint32_t boundary_star(Rules *rules, Environment environment, Path path);

typedef struct {
    const Derivation *derivation; /* NULL if the judgment does not hold */
    Environment merged;           /* E + F */
    uint32_t version;
} Commit;

Commit commit(Rules *rules, Environment environment, Path path);
/* NULL if the judgment does not hold. */
const Derivation *conflict(Rules *rules, Environment environment, Path path);
