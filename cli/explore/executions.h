/* What `ora explore --executions` adds to its answer, which the caller owns. */
#pragma once

#include "cli/invocation.h"
#include "explore/exploration.h"

/* Adds to `json` if that is not NULL, and otherwise to `text`. False if a limit cut it short. */
bool report_executions(Invocation *invocation, const Exploration *x, Text *text, json_t *json);
