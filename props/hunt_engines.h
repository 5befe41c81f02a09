/* The trial that holds the token machine to the rules. Its faults are Disagreements. It holds no
 * memory. */
#pragma once

#include "explore/engines.h"
#include "props/hunt.h"

typedef enum {
    DISAGREE_OUTCOMES,
    DISAGREE_VERDICTS,
    DISAGREE_TRACES, /* an execution of the machine is none of the rules' */
    DISAGREEMENTS
} Disagreement;

typedef struct {
    Trial trial;
    RuleOptions rules, machine; /* the same, but to show that the trial can fail */
} EngineTrial;

EngineTrial engine_trial(RuleOptions options);

/* Searches on the rules, and on the machine with one thread and with two. A program without
 * transactions is compared in both dialects. Each disagreement adds lines to `account`, unless that
 * is NULL. */
TrialResult compare_engines(const EngineTrial *trial, Program *program, Text *account);
