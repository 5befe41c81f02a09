/* What the engine on the rules does for a watch. Nothing here keeps memory. */
#pragma once

#include "explore/rules/state_engine.h"

/* Before its first state. */
void rules_engine_watch(RulesEngine *self, const Watch *watch);
