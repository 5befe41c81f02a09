/* The work of `ora hunt`: a campaign, and the explanation of the smallest program that it finds. A
 * Hunt borrows its options, and owns the rest until hunt_free. */
#pragma once

#include "props/check_program.h"
#include "props/hunt/claim_trial.h"
#include "props/hunt/engine_trial.h"

typedef struct {
    Campaign campaign; /* but for its trial */
    ClaimQuestion question;
    bool compare;    /* audit the engines, in place of checking the claims */
    unsigned varies; /* then, the Variations */
} HuntOptions;

typedef struct {
    Tally tally;
    StopReason stop; /* of the campaign as a whole */
    /* The first finding, or NULL if there is none or no time was left for it. */
    Program *program;
    Results results; /* as `ora check` would give them */
    Text account;    /* or what the engines disagree on, or how the contract is broken */

    union {
        ClaimTrial claims;
        EngineTrial engines;
    };
    Properties properties;
    Budget budget;
} Hunt;

/* Sets the campaign's trial. */
Hunt *run_hunt(HuntOptions *options, Budget *budget);
void hunt_free(Hunt *hunt);
