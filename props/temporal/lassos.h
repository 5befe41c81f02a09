/* Executions of the literal rules as counterexamples to a formula. With no formula, any that never
 * ends is one. Nothing here keeps memory. */
#pragma once

#include "explore/executions/loops.h"
#include "props/temporal/formula.h"

/* Whether the formula fails on it: on its loop, which must close and be fair; at its end; or else
 * whatever follows. */
bool refutes(Execution *execution, const Formula *formula, Fairness fairness);
/* Cuts it down to a part that does so, if it has one, and sets its loop. */
void cut_to_refutation(Execution *execution, const Formula *formula, Fairness fairness);
/* Lines that say how the atoms stand, and for a loop who is waiting. */
void explain_refutation(Text *out, Execution *execution, const Formula *formula);
