/* Orc expressions at the stepper's position: the invariants, and whatever is typed. Text is added
 * to the caller's. */
#pragma once

#include "cli/step/show.h"

/* Whether this -p names an invariant. */
bool asks_invariant(const char *property);

/* Those of -p and of the program's --@ lines, for a program that has just been opened. False after
 * an error in the former has been shown. */
bool read_invariants(Stepping *stepping);

/* One line for each. */
void show_invariants(Text *out, Stepping *stepping);
json_t *json_invariants(Stepping *stepping);

/* Whether one that -p names is bound, and not true. */
bool violates_invariant(Stepping *stepping);

/* False after putting a message in `error`. */
bool show_evaluation(Text *out, Stepping *stepping, const char *expression, Text *error);
