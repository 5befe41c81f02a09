/* The execution that shows a claim to be violated. The caller frees it. */
#pragma once

#include "explore/executions/retrace.h"
#include "props/claims/claims.h"

/* The violation at the execution's last step, if there is one. */
Violation final_violation(Execution *execution, Claim claim);
/* Those of the claims that have one. */
Claims final_violations(Execution *execution, Claims claims);
/* An execution that ends at its first violation. */
Retraced find_violation(Program *program, RuleOptions options, const Marks *marks, Claim claim);
