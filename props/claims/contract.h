/* The contract that the proof of the conjectures has every program keep, judged on one execution.
 * The rules must have tracked causes. A Breach points into the environment that it was found in. */
#pragma once

#include "props/claims/causality.h"

/* As numbered in docs/proof.md. */
typedef enum {
    CLAUSE_NONE,
    CLAUSE_RUNNING,
    CLAUSE_CEILING,
    CLAUSE_FINISHED,
    CLAUSE_FLOOR,
    CLAUSE_ENTERED,
    CLAUSE_SCOPE,
} Clause;

/* One bit for each. */
typedef unsigned Clauses;

enum { ALL_CLAUSES = (1 << (CLAUSE_SCOPE + 1)) - 2 };

typedef struct {
    Clause clause;
    const Event *call;
    const Event *other; /* the cause, or the creation; or NULL */
} Breach;

/* Those that are proved of every program under these rules. */
Clauses proved_clauses(RuleOptions options);

/* Of any call in the environment. It must be asked right after each call is issued. */
Breach breach_in_calls(Rules *rules, Configuration at, Clauses clauses);
/* Clause 1, for the calls that were processed on the way from one configuration to the next. */
Breach breach_in_processing(Rules *rules, Configuration before, Configuration after);
/* One sentence. */
void tell_breach(Text *out, const Rules *rules, Breach breach);
