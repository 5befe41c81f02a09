/* Outcomes and steps as JSON, for results and for traces. The caller owns what is returned. */
#pragma once

#include "explore/search/outcomes.h"
#include "semantics/rules/orchestration.h"
#include "support/json.h"

/* A list of the lines, without their ends. */
json_t *json_lines(Chars text);
json_t *json_items(const Outputs *outputs, WordList items);
json_t *json_outcome(const Outputs *outputs, const Outcome *outcome);
/* Its label, its rules and its place in the source. */
json_t *json_step(const Rules *rules, const Step *step);
json_t *json_repairs(unsigned repairs);

/* Each NAME=LITERAL. */
json_t *json_settings(const Program *program);
