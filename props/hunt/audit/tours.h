/* Holds each kind of tour to the search of histories that keeps a table. Nothing here keeps
 * memory. */
#pragma once

#include "semantics/rules/options.h"
#include "semantics/syntax/program.h"
#include "support/random.h"

/* False if a tour that finishes lacks a graph, and then it says which in `account`, unless that is
 * NULL. A program that is too large passes. */
bool tours_agree(Program *program, RuleOptions options, size_t max_states, Random *random,
                 Text *account);
