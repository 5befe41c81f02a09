/* The trial that checks a program's claims. Its faults are Claims. It holds no memory. */
#pragma once

#include "props/claims/history_search.h"
#include "props/hunt/campaign.h"

typedef struct {
    Trial trial;
    ClaimQuestion question;
} ClaimTrial;

/* The question must have a bound on events. */
ClaimTrial claim_trial(ClaimQuestion question);
