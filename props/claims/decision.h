/* What is asked of a search for the claims, and what it finds. A Decision owns its marks and its
 * texts. */
#pragma once

#include "explore/engine.h"
#include "props/claims/claims.h"
#include "props/claims/contract.h"
#include "props/verdict.h"

typedef struct {
    Claims claims;
    RuleOptions rules;
    Reduction reduction;
    size_t max_events; /* 0 to choose a bound, where one is needed */
    size_t *fired;     /* if not NULL, counts by Rule the uses in the steps taken */
    size_t jobs;       /* 0 is as 1 */
    bool repeatable;   /* the result must not depend on the threads' timing */
    bool midway;       /* serializable is judged wherever no transaction is running */
    Clauses contract;  /* to be asserted too; only search_claims heeds it */
} ClaimQuestion;

/* What a search for something else has come across. */
typedef struct {
    Text error; /* one, with its place; empty if there was none */
    bool deadlock;
} Sightings;

typedef struct {
    Claims violated;
    Marks marks[CLAIM_COUNT]; /* of an execution that violates each */
    StopReason stop;          /* why the other claims are incomplete; STOP_NONE if they hold */
    size_t events_checked;    /* if not 0, every execution was checked up to this many events */
    bool has_transaction;     /* whether any execution begins one */
    size_t states;
    Sightings seen;
    Text breach; /* of the contract; empty if there was none */
} Decision;

/* Takes over what a later search has found. */
void decision_adopt(Decision *decision, Decision later);
void decision_free(Decision *decision);

static inline Verdict decision_verdict(const Decision *decision, Claim claim) {
    if (decision->violated >> claim & 1)
        return VERDICT_VIOLATED;
    return decision->stop ? VERDICT_INCOMPLETE : VERDICT_HOLDS;
}
