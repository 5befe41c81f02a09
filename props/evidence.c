#include "props/evidence.h"

#include "explore/rules_engine.h"
#include "explore/witness.h"
#include "props/check.h"
#include "props/judge.h"

/* In finding a trace the verdict is already known, so a search from its end may be this short. */
enum { QUICK_STATES = 50000 };

static Evidence evidence(bool shown) { return shown ? EVIDENCE_CONFIRMED : EVIDENCE_REFUSED; }

/* Confirmed if `property`, asked of what can follow the execution, has the verdict wanted. */
static Evidence from_the_end(Execution *execution, Property property, Verdict wanted,
                             size_t max_states) {
    Program *program = execution->rules->program;
    Budget budget = {.max_states = max_states, .shows_in_parent = true};
    program_enter_budget(program, &budget);
    Engine *engine = &rules_engine_from(execution->rules, execution_end(execution))->engine;
    Verdict verdict = search_for_verdict(engine, &property);
    engine_free(engine);
    program_leave_budget(program);
    return verdict == VERDICT_INCOMPLETE ? EVIDENCE_UNSETTLED : evidence(verdict == wanted);
}

static bool loops_back(Execution *execution) {
    size_t loop = execution->loop, count = execution->steps.count;
    bool closed = execution_close_loop(execution) && execution->loop == loop &&
                  execution->steps.count == count;
    execution->loop = loop;
    execution->steps.count = count;
    return closed;
}

static Evidence weigh(const Property *property, Execution *execution, size_t max_states) {
    Outcome outcome = execution_outcome(execution);
    bool ended = outcome.status != STATUS_RUNNING;
    if (execution->rules->options.format_1) /* an error was an error, whatever it rested on */
        keys_free(&execution->outputs.guessed);
    bool shows = items_show(
        property, &execution->outputs,
        outcome.items[property->kind == PROPERTY_ERROR_FREE ? ITEM_ERROR : ITEM_PUBLISHED]);
    switch (property->kind) {
    case PROPERTY_CLAIM: return evidence(final_violation(execution, property->claim).found);
    case PROPERTY_DEADLOCK_FREE: return evidence(outcome.status == STATUS_BLOCKED);
    case PROPERTY_TERMINATES:
        return execution->loop != NO_LOOP
                   ? evidence(loops_back(execution))
                   : from_the_end(execution, *property, VERDICT_VIOLATED, max_states);
    case PROPERTY_ALWAYS: return evidence(ended && !shows);
    case PROPERTY_LIVE:
        return from_the_end(execution, (Property){.kind = PROPERTY_NEVER, .value = property->value},
                            VERDICT_HOLDS, max_states);
    case PROPERTY_OUTPUT:
    case PROPERTY_OUTCOMES:
        return evidence(ended && !outcome_allowed(property, &execution->outputs, &outcome));
    default: return evidence(shows);
    }
}

Evidence weigh_evidence(const Property *property, Execution *const *executions, size_t count) {
    if (count != (property->kind == PROPERTY_DETERMINISTIC ? 2U : 1U))
        return EVIDENCE_REFUSED;
    if (count == 1)
        return weigh(property, executions[0], executions[0]->rules->program->budget->max_states);
    Outcome a = execution_outcome(executions[0]), b = execution_outcome(executions[1]);
    return evidence(a.status != STATUS_RUNNING && b.status != STATUS_RUNNING &&
                    outcome_compare(&executions[0]->outputs, &a, &executions[1]->outputs, &b) != 0);
}

typedef struct {
    Goal goal;
    const Property *property;
} PropertyGoal;

static void cut_at_first_showing(const Property *property, Execution *execution) {
    Ids items = {0};
    for (size_t i = 0; i < execution->steps.count; i++) {
        items.count = 0;
        step_items(&execution->outputs, execution->rules->heap, &execution->steps.items[i], &items);
        if (items_show(property, &execution->outputs, (WordList){items.items, items.count}))
            execution->steps.count = i + 1;
    }
    VEC_FREE(&items);
}

static bool is_evidence(const Goal *goal, Execution *execution) {
    const Property *property = ((const PropertyGoal *)goal)->property;
    if (property->kind == PROPERTY_TERMINATES && execution_close_loop(execution))
        return true;
    if (property->kind == PROPERTY_NEVER || property->kind == PROPERTY_POSSIBLE ||
        property->kind == PROPERTY_ERROR_FREE)
        cut_at_first_showing(property, execution);
    return weigh(property, execution, QUICK_STATES) != EVIDENCE_REFUSED;
}

static bool is_loop(const Goal *goal, Execution *execution) {
    (void)goal;
    return execution_close_loop(execution);
}

Retraced find_evidence(Program *program, RuleOptions options, const Marks *marks,
                       const Property *property) {
    enum { LOOP_ATTEMPTS = 200 };
    if (property->kind == PROPERTY_CLAIM)
        return find_violation(program, options, marks, property->claim);
    /* A loop that keeps making resources never repeats itself to the letter. */
    Retraced loop = property->kind == PROPERTY_TERMINATES
                        ? find_execution(program, options, marks, &(Goal){is_loop, LOOP_ATTEMPTS})
                        : (Retraced){0};
    return loop.execution
               ? loop
               : find_execution(program, options, marks,
                                &(PropertyGoal){{.reached = is_evidence}, property}.goal);
}
