/* The queries that a plan comes to. Obligations own their texts, and borrow the plan. */
#pragma once

#include "props/laws/proof/model.h"
#include "props/laws/proof/plan.h"

typedef struct {
    const Fact *fact;
    unsigned steps;
    const char *name;    /* "EDGE at ENVCALL", or a rule's */
    const char *rule;    /* of the program that it is about, or NULL */
    const char *assumed; /* assertions */
    const char *goal;    /* a formula */
} Obligation;

typedef struct {
    Obligation *items;
    size_t count, capacity;
    Arena arena;
} Obligations;

/* In the plan's order. The laws of the resources are not among them. */
Obligations plan_obligations(Plan plan, const Model *model, const Script *script);
void obligations_free(Obligations *obligations);

/* It has a model if the obligation fails. `more` is further assertions. */
void obligation_query(Script *script, const Obligation *obligation, const char *more, Text *out);
