/* 7.5: what a transaction sees of a resource. Results live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/environment.h"

typedef struct {
    const Slice *slice;
    Environment advanced; /* E + G */
    const Derivation *derivation;
} Snapshot;

Snapshot snapshot(Rules *rules, Environment environment, Path path, Name resource);
uint32_t boundary(Rules *rules, Environment environment, Path path, Name resource);

typedef struct {
    const Event *state; /* NULL where the judgment is undefined */
    uint32_t version;
    Environment advanced; /* E + G */
    const Slice *history; /* all the states in view */
    const Derivation *derivation;
} Observation;

Observation observe(Rules *rules, Environment environment, Path path, Name resource);
