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

/* Runs the known counterexamples, and sets the place of each of these claims that one violates. */
void find_witnesses(Budget *budget, RuleOptions options, Claims claims, Witness *out[CLAIM_COUNT]);
/* It may be NULL. */
void witness_free(Witness *witness);
