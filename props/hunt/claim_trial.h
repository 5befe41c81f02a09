/* The trial that checks a program's claims. Its faults are the Claims and one more. It holds no
 * memory. */
#pragma once

#include "props/claims/history_search.h"
#include "props/hunt/campaign.h"

enum { FAULT_OF_CONTRACT = CLAIM_COUNT };

typedef struct {
    Trial trial;
    ClaimQuestion question;
} ClaimTrial;

/* The question must have a bound on events. */
ClaimTrial claim_trial(ClaimQuestion question);
