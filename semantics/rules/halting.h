/* 7.2.1: the halting judgment, "f halted at n". Results live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/rules.h"

/* A list, since HALTARG may have a choice. It has one derivation for each different n. */
typedef struct Halt {
    Stamp at;
    const Derivation *derivation;
    const struct Halt *other;
} Halt;

/* NULL if f has not halted. */
const Halt *halted(Rules *rules, const Term *f);

/* Whether the callee is a V, whose calls are strict, rather than a D, a record that applies
 * something, a variable or `stop`. */
bool calls_site(const Term *call);
