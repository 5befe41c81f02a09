/* Makes the engine that the options ask for. The caller frees it with engine_free. */
#pragma once

#include "explore/engine.h"

typedef enum { ENGINE_RULES, ENGINE_MACHINE } EngineKind;

typedef struct {
    RuleOptions rules;
    Reduction reduction;
    EngineKind engine;
    size_t jobs; /* threads, for the machine; 0 is as 1 */
} SearchOptions;

Engine *engine_new(Program *program, const SearchOptions *options);
