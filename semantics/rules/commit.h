/* 7.6: whether a transaction may commit or abort. Each function takes its whole path, Tt. Results
 * live in the rules' scratch arena, but for the participants, which the caller frees. */
#pragma once

#include "semantics/rules/observer.h"

Ids participants(Rules *rules, Environment environment, Path path);

typedef struct {
    bool defined; /* false if a slice has no unique state: it allows neither commit nor conflict */
    Merge merge;
    const Event *parent, *child;
} Graft;

Graft graft(Rules *rules, Environment environment, Path path, Name resource);
uint32_t boundary_star(Rules *rules, Environment environment, Path path);

typedef struct {
    const Derivation *derivation; /* NULL if the judgment does not hold */
    Environment merged;           /* E + F */
    uint32_t version;
} Commit;

Commit commit(Rules *rules, Environment environment, Path path);
/* NULL if the judgment does not hold. */
const Derivation *conflict(Rules *rules, Environment environment, Path path);
