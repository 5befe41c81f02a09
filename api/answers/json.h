/* The parts that the commands' JSON has in common. The caller owns what is returned. */
#pragma once

#include "explore/executions/json.h"

/* {"format": 1} */
json_t *json_answer(void);
json_t *json_diagnostics(const Diagnostic *diagnostics, size_t count, Severity severity);
/* The answer of a command that could not do its work. */
json_t *json_failure(const Diagnostic *diagnostics, size_t count);

/* Adds "complete", and "stopped" unless it is. */
void json_put_stop(json_t *object, StopReason stop);
void json_put_warnings(json_t *object, const Sources *sources);
/* Adds "rules", "repairs", "time" and, if there is a program, "dialect". */
void json_put_setting(json_t *object, RuleOptions options, const Program *program);
