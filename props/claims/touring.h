/* The claims, judged on the executions of a tour. The caller frees the decision. */
#pragma once

#include "explore/tour/tour.h"
#include "props/claims/decision.h"

/* For any claims but stable-conflict. Whatever way the tour ends, the violations are real. The
 * question's bound is where it gives up. */
TourEnd tour_claims(Program *program, const ClaimQuestion *question, TourMethod method,
                    Decision *out);
/* Whether these can tell apart histories that differ only in their versions. */
bool claims_need_versions(Claims claims);
