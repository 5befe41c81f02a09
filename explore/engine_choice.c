#include "explore/engine_choice.h"

#include "explore/machine/engine.h"
#include "explore/rules/watching.h"

/* About a fifth of a second. It is counted and not timed, so that one input gives one output. */
enum { WORK_FOR_THE_RULES = 300000 };

static Engine *move_to_machine(Engine *engine) {
    const RulesEngine *rules = (RulesEngine *)engine;
    Engine *machine = machine_engine_new(
        rules->rules->program, &(SearchOptions){rules->rules->options, REDUCE_FULL, ENGINE_MACHINE,
                                                .jobs = rules->jobs, .watch = engine->watch});
    engine_free(engine);
    return machine;
}

Engine *engine_new(Program *program, const SearchOptions *options) {
    if (options->engine == ENGINE_MACHINE)
        return machine_engine_new(program, options);
    RulesEngine *rules = rules_engine_new(program, options->rules, options->reduction);
    if (options->watch)
        rules_engine_watch(rules, options->watch);
    if (options->engine == ENGINE_CHOSEN && options->reduction == REDUCE_FULL) {
        rules->most_work = program->terms.all.count + WORK_FOR_THE_RULES;
        rules->jobs = options->jobs;
        rules->engine.replace = move_to_machine;
    }
    return &rules->engine;
}
