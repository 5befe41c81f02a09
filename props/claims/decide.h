/* Decides the claims for a program, at every step of every execution, by whichever search suits it.
 * The caller frees the decision. */
#pragma once

#include "props/claims/decision.h"

/* With no bound given it finds out whether one is needed, and raises it step by step. */
Decision decide_claims(Program *program, const ClaimQuestion *question);
