/* Puts every obligation of the proof to Z3. A Discharge owns its results and their texts. */
#pragma once

#include "props/laws/finding.h"
#include "props/laws/proof/obligations.h"
#include "props/laws/solver.h"

typedef enum { PART_RESOURCES, PART_ENVIRONMENT, PART_CONTRACT, PART_CLAIMS, PART_COUNT } ProofPart;

typedef struct {
    const char *name;
    ProofPart part;
    LawVerdict verdict;  /* `refuted` if Z3 has a counter-model, which need not be a program's */
    const char *rule;    /* of the program that it is about, or NULL */
    const char *spoils;  /* unless it is proved: the fact that is then not known */
    unsigned repairs;    /* and those that bear on it, and are off */
    const char *message; /* if it is unknown */
    bool failed;         /* the tool did */
} Discharged;

typedef struct {
    Discharged *items;
    size_t count, capacity;
    Arena arena;
} Discharge;

/* Adds one result. The script must be the model's under those options. */
void discharge_obligation(Discharge *out, Solver *solver, Script *script, RuleOptions options,
                          const Obligation *obligation);
Discharge discharge_all(Solver *solver, Budget *budget, RuleOptions options);
void discharge_free(Discharge *discharge);

/* The first result that keeps the fact from being proved, or NULL. */
const Discharged *first_obstacle(const Discharge *discharge, const char *fact);
const char *proof_part_name(ProofPart part);
