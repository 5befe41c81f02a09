/* Schemas, their halting and their steps, written in the vocabulary of rules.smt2. Each function
 * adds a formula to `out`, and whatever that needs defined to the statement, which owns it. */
#pragma once

#include "props/laws/identities/bisimulation.h"

typedef struct {
    Schemas *schemas;
    Text definitions;
    Keys values, terms, halts, substitutions;
    TermList holes;
} Statement;

void statement_free(Statement *statement);

void state_term(Statement *statement, Text *out, const Term *term);
void state_parameter(Statement *statement, Text *out, const Term *p);
void state_halted(Statement *statement, Text *out, const Term *term);
/* The step that starts at the focus. Holes step only if `mover`, which may be NULL, covers them. */
void state_step(Statement *statement, Text *out, const Focus *at, const Term *mover);

/* Definitions and an assertion that has a model if some side of some pair can step or halt, and
 * none of its replies follows that under the rules. */
void state_bisimulation(Schemas *schemas, Text *out, const Bisimulation *pairs);
