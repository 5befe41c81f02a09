/* Why an execution violates a claim, in the terms of chapter 8, added to the caller's Text. */
#pragma once

#include "explore/executions/execution.h"
#include "props/claims/decision.h"

/* For an execution whose last step violates the claim.  */
void explain_violation(Text *out, Execution *execution, Claim claim);

/* For each repair that is not yet on, whether the claim holds with that one added. `removing`
 * gets a bit for each that makes it hold. */
void explain_repairs(Text *out, Program *program, const ClaimQuestion *question, Claim claim,
                     unsigned *removing);
