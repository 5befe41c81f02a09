/* The work of `ora prove`. A Theorem owns all that it points to, until theorem_free. */
#pragma once

#include "props/laws/proof/discharge.h"
#include "props/laws/proof/witnesses.h"

typedef struct {
    Claim claim;
    LawVerdict verdict;
    Witness *witness;           /* if the rules have run a program that violates it */
    const Discharged *obstacle; /* unless the proof goes through */
    bool failed;                /* the tool did, or there is both a proof and a witness */
} TheoremRow;

enum { THEOREM_CLAIMS = 6 };

typedef struct {
    TheoremRow rows[THEOREM_CLAIMS];
    Discharge obligations;
} Theorem;

/* If `folder` is not NULL, each query is saved there. */
Theorem prove_claims(Budget *budget, RuleOptions options, const char *folder);
/* The verdict, from what is known for and against. It takes over the witness. */
TheoremRow theorem_row(Claim claim, const Discharge *obligations, Witness *witness);
void theorem_free(Theorem *theorem);

/* Whether the theorem speaks of the executions in which this rule fires. */
bool proof_covers(Rule rule);
