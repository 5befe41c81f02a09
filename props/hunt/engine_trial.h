/* The trial that audits both engines' reductions, and holds the token machine to the rules. Its
 * faults are Disagreements. It holds no memory. */
#pragma once

#include "explore/engine_choice.h"
#include "props/hunt/campaign.h"

typedef enum {
    DISAGREE_OUTCOMES,
    DISAGREE_VERDICTS,
    DISAGREE_TRACES, /* an execution of the machine is none of the rules' */
    DISAGREE_CACHE,
    DISAGREE_MACHINE_STATES,
    DISAGREE_RULES_STATES,
    DISAGREE_HISTORIES,
    DISAGREE_TOURS,
    DISAGREE_WATCHES,
    DISAGREEMENTS
} Disagreement;

/* What a campaign chooses for each program, and does not take from its options. */
typedef enum { VARY_REPAIRS = 1, VARY_TIME = 2, VARY_DIALECT = 4, VARY_ALL = 7 } Variation;

typedef struct {
    Trial trial;
    RuleOptions rules;
    unsigned varies;
} EngineTrial;

EngineTrial engine_trial(RuleOptions options, unsigned varies);
/* Searches on the rules and on the machine, in the setting that the case's variant chooses. Each
 * disagreement adds lines to `account`, unless that is NULL. */
TrialResult compare_engines(const EngineTrial *trial, Program *program, Case c, Text *account);
