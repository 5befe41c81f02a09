/* Why an execution violates a claim, in the terms of chapter 8. */
#pragma once

#include "props/decide.h"

/* For an execution whose last step violates the claim. Adds lines to the caller's Text. */
void explain_violation(Text *out, Execution *execution, Claim claim);

/* For each repair that is not yet on, whether the claim holds with that one added. Adds a line. */
void explain_repairs(Text *out, Program *program, const ClaimQuestion *question, Claim claim,
                     unsigned *removing);
