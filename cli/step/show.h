/* What the stepper shows, added to the caller's Text. */
#pragma once

#include "cli/invocation.h"
#include "explore/executions/stepper.h"
#include "props/claims/claims.h"
#include "props/properties/property.h"

/* It borrows the invocation. Its owner frees the list. */
typedef struct {
    Stepper at;
    Invocation *invocation;
    Claims claims; /* those that are shown */
    Properties invariants;
} Stepping;

/* Of those claims, the ones that the last step leaves violated. */
Claims violated_here(Stepping *stepping);

/* The term, the resources, the transactions, the claims and the next steps. Unless `whole`, a long
 * term or list is cut short. */
void show_position(Text *out, Stepping *stepping, bool whole);
void show_environment(Text *out, Stepping *stepping);
/* As a tree, with each rule above its premises. */
void show_derivation(Text *out, const Stepping *stepping, const Step *step);
/* One line for each step from `first` on that matters, and how many steps there were. */
void show_progress_since(Text *out, Stepping *stepping, size_t first);
/* Each claim, with an explanation of those that are violated. */
void show_claims(Text *out, Stepping *stepping, Claims claims);
/* The caller owns it. */
json_t *json_position(Stepping *stepping);
