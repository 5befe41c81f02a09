/* Makes the engine that the options ask for. The caller frees it with engine_free: the one that its
 * space has in the end, since an engine may be replaced. */
#pragma once

#include "explore/engine.h"

typedef struct {
    RuleOptions rules;
    Reduction reduction;
    EngineKind engine;
    size_t jobs;        /* threads, for the machine; 0 is as 1 */
    size_t cores;       /* and for work whose result does not depend on them */
    const Watch *watch; /* or NULL. The engine borrows it. */
    uint32_t audited;   /* as in Engine */
} SearchOptions;

Engine *engine_new(Program *program, const SearchOptions *options);
