#include "props/properties/counterexample.h"

#include "props/claims/violation.h"

/* In finding a trace the verdict is already known, so a search from its end may be this short. */
enum { QUICK_STATES = 50000 };

static Evidence weigh(const Property *property, Execution *const *executions, size_t max_states) {
    Exhibits exhibits = {.max_states = max_states};
    for (size_t i = 0; i < executions_needed(property); i++) {
        exhibits.executions[i] = executions[i];
        exhibits.outcomes[i] = execution_outcome(executions[i]);
        if (executions[i]
                ->rules->options.format_1) /* an error was an error, whatever it rested on */
            keys_free(&executions[i]->outputs.guessed);
    }
    return property->type->weigh(property, &exhibits);
}

Evidence weigh_evidence(const Property *property, Execution *const *executions, size_t count) {
    return count == executions_needed(property)
               ? weigh(property, executions, executions[0]->rules->program->budget->max_states)
               : EVIDENCE_REFUSED;
}

typedef struct {
    Goal goal;
    const Property *property;
} PropertyGoal;

static bool is_evidence(const Goal *goal, Execution *execution) {
    const Property *property = ((const PropertyGoal *)goal)->property;
    if (property->type->shown_by_loop && execution_close_loop(execution))
        return true;
    if (property->type->shorten)
        property->type->shorten(property, execution);
    return weigh(property, &execution, QUICK_STATES) != EVIDENCE_REFUSED;
}

static bool is_loop(const Goal *goal, Execution *execution) {
    (void)goal;
    return execution_close_loop(execution);
}

Retraced find_evidence(Program *program, RuleOptions options, const Marks *marks,
                       const Property *property) {
    enum { LOOP_ATTEMPTS = 200 };
    if (is_claim(property))
        return find_violation(program, options, marks, property->claim);
    /* A loop that keeps making resources never repeats itself to the letter. */
    Retraced loop =
        property->type->shown_by_loop
            ? find_execution(program, options, marks, &(Goal){is_loop, .patience = LOOP_ATTEMPTS})
            : (Retraced){0};
    return loop.execution
               ? loop
               : find_execution(program, options, marks,
                                &(PropertyGoal){{.reached = is_evidence,
                                                 .heeds_order = is_temporal_property(property),
                                                 .is_fair = property->fairness != FAIRNESS_NONE,
                                                 .for_reading = true},
                                                property}
                                     .goal);
}
