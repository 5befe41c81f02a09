#include "explore/engine_choice.h"

#include "explore/machine/engine.h"
#include "explore/rules/state_engine.h"

Engine *engine_new(Program *program, const SearchOptions *options) {
    if (options->engine == ENGINE_MACHINE)
        return machine_engine_new(program, options);
    return &rules_engine_new(program, options->rules, options->reduction)->engine;
}
