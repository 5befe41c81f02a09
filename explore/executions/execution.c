#include "explore/executions/execution.h"

#include "explore/reduce/normal_terms.h"
#include "explore/rules/state_engine.h"

Execution *execution_new(Program *program, RuleOptions options) {
    Execution *execution = NEW(Execution, 1);
    execution->rules = rules_new(program, options);
    execution->rules->track_causes = true;
    execution->literal =
        (Reducer){.rules = execution->rules, .keeping = KEEP_LITERAL, .every_thread = true};
    execution->loop = NO_LOOP;
    return execution;
}

void execution_free(Execution *execution) {
    if (!execution)
        return;
    VEC_FREE(&execution->steps);
    outputs_free(&execution->outputs);
    reducer_free(&execution->literal);
    rules_free(execution->rules);
    free(execution);
}

Configuration execution_at(Execution *execution, size_t count) {
    return count > 0 ? execution->steps.items[count - 1].next : starting_point(&execution->literal);
}

void execution_choices(Execution *execution, Steps *out) {
    size_t first = out->count;
    all_steps(execution->rules, execution_end(execution), out);
    for (size_t i = first; i < out->count; i++)
        out->items[i].next.term = tidy(&execution->literal, out->items[i].next.term);
}

Status execution_status(Execution *execution) {
    Steps choices = {0};
    execution_choices(execution, &choices);
    bool running = choices.count > 0 || reducer_stopped(&execution->literal);
    VEC_FREE(&choices);
    return running ? STATUS_RUNNING : final_status(execution->rules, execution_end(execution));
}

Outcome execution_outcome(Execution *execution) {
    return steps_outcome(&execution->outputs, execution->rules, &execution->steps,
                         execution_status(execution));
}

bool execution_close_loop(Execution *execution) {
    Reducer reducer = {.rules = execution->rules, .keeping = KEEP_STATE};
    Forgetter forgetter = {.reducer = &reducer};
    Keys states = {0};
    execution->loop = NO_LOOP;
    for (size_t count = 0; count <= execution->steps.count && !reducer_stopped(&reducer); count++) {
        ArenaMark mark = arena_mark(&execution->rules->scratch);
        uint32_t first_visit =
            keys_intern(&states, forget(&forgetter, execution_at(execution, count)));
        arena_rewind(&execution->rules->scratch, mark);
        if (first_visit < count && !reducer_stopped(&reducer)) {
            execution->loop = first_visit;
            execution->steps.count = count;
        }
    }
    keys_free(&states);
    forgetter_free(&forgetter);
    reducer_free(&reducer);
    return execution->loop != NO_LOOP;
}
