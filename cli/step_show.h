/* What the stepper shows, added to the caller's Text. */
#pragma once

#include "cli/step_path.h"

/* The term, the resources, the transactions, the claims and the next steps. Unless `whole`, a long
 * term or list is cut short. */
void show_position(Text *out, Stepper *stepper, bool whole);
void show_environment(Text *out, Stepper *stepper);
/* As a tree, with each rule above its premises. */
void show_derivation(Text *out, const Stepper *stepper, const Step *step);
/* One line for each step from `first` on that matters, and how many steps there were. */
void show_progress_since(Text *out, Stepper *stepper, size_t first);
/* Each claim, with an explanation of those that are violated. */
void show_claims(Text *out, Stepper *stepper, Claims claims);
/* The caller owns it. */
json_t *json_position(Stepper *stepper);
