/* Holds the searches for invariants and formulas to one another: on the rules, on the machine, and
 * with no reduction. Nothing here keeps memory. */
#pragma once

#include "semantics/rules/options.h"
#include "semantics/syntax/program.h"
#include "support/random.h"

/* Some properties of the resources that the generator declares, one a line. */
void add_random_properties(Text *out, const Program *program, Random *random);

/* False if two searches that finish differ on some of those, or the rules do not bear out a
 * violation. Then it says so in `account`, unless that is NULL. */
bool watches_agree(Program *program, RuleOptions options, size_t max_states, Random *random,
                   Text *account);
