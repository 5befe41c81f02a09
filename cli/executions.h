/* What `ora explore --executions` adds to its answer, which the caller owns. */
#pragma once

#include "cli/invocation.h"
#include "explore/executions.h"

/* Adds to `json` if that is not NULL, and otherwise to `text`. False if a limit cut it short. */
bool report_executions(Invocation *invocation, RulesEngine *engine, const Space *space,
                       const Shape *shape, Text *text, json_t *json);
