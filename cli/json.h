/* The parts that the commands' JSON has in common. The caller owns what is returned. */
#pragma once

#include "explore/outcomes.h"
#include "semantics/rules/options.h"
#include "semantics/syntax/program.h"
#include "support/json.h"

/* {"format": 1} */
json_t *json_answer(void);
json_t *json_diagnostics(const Diagnostic *diagnostics, size_t count, Severity severity);
/* The answer of a command that could not do its work. */
json_t *json_failure(const Diagnostic *diagnostics, size_t count);
/* Adds "rules", "repairs" and, if there is a program, "dialect". */
void json_put_setting(json_t *object, RuleOptions options, const Program *program);
