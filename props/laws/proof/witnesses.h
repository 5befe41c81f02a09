/* Programs that break a claim under some rules. A Witness owns its program and its result. */
#pragma once

#include "props/check_program.h"

typedef struct {
    const char *text;
    Program *program;
    Properties properties;
    Results results; /* one, as `ora check` would give it */
    Budget budget;
} Witness;

/* Runs the known counterexamples until one violates the claim. NULL if none does. */
Witness *find_witness(Budget *budget, RuleOptions options, Claim claim);
/* It may be NULL. */
void witness_free(Witness *witness);
