#include "graphs/blame.h"

#include "explore/executions/narrate.h"
#include "explore/watch/telling.h"
#include "props/claims/serial/dependencies.h"
#include "props/claims/serial/orders.h"
#include "props/claims/violation.h"
#include "props/properties/table.h"

static void blame_cycle(Blame *blame, Execution *execution) {
    static const char *const herd_labels[] = {[DEPENDS_PROGRAM_ORDER] = "po",
                                              [DEPENDS_WRITE_READ] = "rf",
                                              [DEPENDS_WRITE_WRITE] = "co",
                                              [DEPENDS_READ_WRITE] = "fr"};
    History history = history_of(execution->rules, execution_end(execution).environment);
    Schedule whole = schedule_of(&history), core = unserializable_core(&whole);
    Dependencies cycle = dependency_cycle(&core);
    for (const Dependency *d = cycle.items; d < cycle.items + cycle.count; d++) {
        keys_intern(&blame->calls, d->from->call->name);
        keys_intern(&blame->calls, d->to->call->name);
        VEC_PUSH(&blame->faults, (Fault){d->from->call, d->to->call, EDGE_FAULTY,
                                         dependency_name(d->kind), herd_labels[d->kind]});
    }
    for (size_t i = 0; i < core.count && cycle.count == 0; i++)
        keys_intern(&blame->calls, core.ops[i].call->name);
    VEC_FREE(&cycle);
}

static void blame_events(Blame *blame, Violation v) {
    const Event *events[] = {v.x, v.y, v.at};
    for (size_t i = 0; i < COUNT(events); i++)
        if (events[i] && (events[i]->call || events[i]->kind == EVENT_CALL))
            keys_intern(&blame->calls, (events[i]->call ? events[i]->call : events[i])->name);
}

static void blame_loop(Blame *blame, const Execution *execution) {
    for (size_t i = execution->loop; i < execution->steps.count; i++)
        if (step_rule(&execution->steps.items[i]) == RULE_ENVPROCESS &&
            step_matters(&execution->steps.items[i]))
            keys_intern(&blame->calls, execution->steps.items[i].call->name);
    text_add(&blame->note, blame->calls.keys.count > 0 ? "the marked steps repeat for ever"
                                                       : "silent steps repeat for ever");
}

static void blame_waiters(Blame *blame, Execution *execution) {
    Events calls = waiting_calls(execution);
    for (size_t i = 0; i < calls.count; i++)
        keys_intern(&blame->calls, calls.items[i]->name);
    VEC_FREE(&calls);
}

static void blame_last_step(Blame *blame, Execution *execution) {
    const Step *last = &VEC_LAST(&execution->steps);
    if (!is_stop(last->error)) {
        keys_intern(&blame->calls, blame->failed = last->call->name);
        blame->error = last->error;
        return;
    }
    tell_step(&blame->note, execution, execution->steps.count - 1);
    blame->note_causes = last->label.at.causes;
    blame->note_is_last_step = true;
}

static void blame_state(Blame *blame, Execution *execution, const Property *invariant) {
    const Step *last = execution->steps.count > 0 ? &VEC_LAST(&execution->steps) : NULL;
    if (last && step_rule(last) == RULE_ENVPROCESS) {
        keys_intern(&blame->calls, last->call->name);
        blame->note_causes = caused_by(execution->rules, last->call->name);
    }
    text_add(&blame->note, "now ");
    tell_query(&blame->note, execution, invariant->watched.queries);
}

static void blame_ending(Blame *blame, Execution *execution, const Property *violated) {
    Outcome outcome = execution_outcome(execution);
    if (outcome.status != STATUS_RUNNING) {
        text_add(&blame->note, "ends with ");
        outcome_print(&blame->note, &execution->outputs, &outcome);
    } else {
        text_add(&blame->note,
                 violated->type == &live_property         ? "from here on it is never published"
                 : violated->type == &terminates_property ? "from here it can go on for ever"
                                                          : "it fails here, whatever follows");
    }
    if (outcome.status == STATUS_BLOCKED)
        blame_waiters(blame, execution);
}

Blame blame_for(Execution *execution, const Property *violated) {
    Blame blame = {.is_violation = true};
    const PropertyType *type = violated->type;
    bool ends_there =
        type == &error_free_property || type == &never_property || type == &possible_property;
    if (is_claim(violated) && violated->claim == CLAIM_SERIALIZABLE)
        blame_cycle(&blame, execution);
    else if (is_claim(violated))
        blame_events(&blame, final_violation(execution, violated->claim));
    else if (execution->loop != NO_LOOP)
        blame_loop(&blame, execution);
    else if (type == &deadlock_free_property)
        blame_waiters(&blame, execution);
    else if (ends_there && execution->steps.count > 0 && step_matters(&VEC_LAST(&execution->steps)))
        blame_last_step(&blame, execution);
    else if (is_invariant(violated))
        blame_state(&blame, execution, violated);
    else
        blame_ending(&blame, execution, violated);
    if (!is_claim(violated) && blame.calls.keys.count == 0 && blame.note.count == 0)
        blame_ending(&blame, execution, violated);
    return blame;
}

void blame_free(Blame *blame) {
    keys_free(&blame->calls);
    VEC_FREE(&blame->faults);
    text_free(&blame->note);
}
