/* Decides the claims for a program, at every step of every execution. A Decision owns its marks and
 * its sightings. */
#pragma once

#include "explore/executions/retrace.h"
#include "props/claims/claims.h"
#include "props/verdict.h"

typedef struct {
    Claims claims;
    RuleOptions rules;
    Reduction reduction;
    size_t max_events; /* 0 to choose a bound, where one is needed */
    size_t *fired;     /* if not NULL, counts by Rule the uses in the steps taken */
} ClaimQuestion;

/* What a search for something else has come across. */
typedef struct {
    Text error; /* the first, with its place; empty if there was none */
    bool deadlock;
} Sightings;

typedef struct {
    Claims violated;
    Marks marks[CLAIM_COUNT]; /* of a shortest execution that violates each */
    StopReason stop;          /* why the other claims are incomplete; STOP_NONE if they hold */
    size_t events_checked;    /* if not 0, every execution was checked up to this many events */
    bool has_transaction;     /* whether any execution begins one */
    size_t states;
    Sightings seen;
} Decision;

typedef enum { PROBED_FINITE, PROBED_ENDLESS, PROBED_UNKNOWN } Probed;

/* Whether some execution never ends, if a short search can tell. `seen` may be NULL. */
Probed probe_endless(Program *program, RuleOptions rules, Sightings *seen);

/* One search of the event graphs, within the program's budget and the question's bound. */
Decision search_claims(Program *program, const ClaimQuestion *question);
/* The same, but with no bound given it finds out whether one is needed, and raises it step by step.
 */
Decision decide_claims(Program *program, const ClaimQuestion *question);
void decision_free(Decision *decision);

static inline Verdict decision_verdict(const Decision *decision, Claim claim) {
    if (decision->violated >> claim & 1)
        return VERDICT_VIOLATED;
    return decision->stop ? VERDICT_INCOMPLETE : VERDICT_HOLDS;
}

/* The violation at the execution's last step, if there is one. */
Violation final_violation(Execution *execution, Claim claim);
/* Those of the claims that have one. */
Claims final_violations(Execution *execution, Claims claims);
/* An execution that ends at its first violation. The caller frees it. */
Retraced find_violation(Program *program, RuleOptions options, const Marks *marks, Claim claim);
