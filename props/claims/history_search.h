/* The claims, judged at each state of a breadth-first search of the histories. The caller frees the
 * decision. */
#pragma once

#include "props/claims/decision.h"

/* Within the program's budget and the question's bound. The violations are shortest ones. */
Decision search_claims(Program *program, const ClaimQuestion *question);
