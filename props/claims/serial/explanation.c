#include "props/claims/serial/explanation.h"

#include "props/claims/serial/dependencies.h"
#include "props/claims/serial/orders.h"
#include "semantics/rules/describe.h"

enum { OPERATION_WIDTH = 36 };

static void tell_op(Text *out, const Rules *rules, const Op *op) {
    if (op->call->path != ROOT) {
        text_add(out, "in ");
        describe_path(out, rules, op->call->path);
        text_add(out, ": ");
    }
    describe_operation(out, rules, event_call(op->call), op->response->response);
}

static void list_op(Text *out, const Rules *rules, const Op *op) {
    text_add(out, "  ");
    size_t start = out->count;
    tell_op(out, rules, op);
    text_pad(out, start, OPERATION_WIDTH);
    span_format(out, op->call->origin->span);
    text_add(out, "\n");
}

static void tell_cycle(Text *out, const Rules *rules, const Dependencies *cycle) {
    static const char *const reasons[] = {
        [DEPENDS_PROGRAM_ORDER] = "comes first in the program, so before",
        [DEPENDS_WRITE_READ] = "is seen by, so comes before",
        [DEPENDS_WRITE_WRITE] = "is overwritten by, so comes before",
        [DEPENDS_READ_WRITE] = "does not see, so comes before"};
    text_add(out, "These dependencies form a cycle, where each transaction counts as one:\n");
    for (const Dependency *d = cycle->items; d < cycle->items + cycle->count; d++) {
        if (d == cycle->items || d[-1].to != d->from)
            list_op(out, rules, d->from);
        text_format(out, "      %s: %s\n", dependency_name(d->kind), reasons[d->kind]);
        list_op(out, rules, d->to);
    }
}

static void tell_tie(Text *out, const Rules *rules, const Slice *current) {
    describe_resource(out, rules, current->event->name);
    text_add(out, " is left with two current states, ");
    state_print(out, current->rest->event->state);
    text_add(out, " and ");
    state_print(out, current->event->state);
    text_add(out, ".\n");
}

static void tell_operations(Text *out, const Schedule *core) {
    text_add(out, "No order of these operations keeps each transaction together, gives each its "
                  "response, and leaves ");
    for (size_t r = 0; r < core->resource_count; r++) {
        text_add(out, r > 0 ? " and " : "");
        describe_resource(out, core->rules, core->resources[r].first->name);
        text_add(out, " at ");
        state_print(out, core->resources[r].current->event->state);
    }
    text_add(out, ":\n");
    for (size_t i = 0; i < core->count; i++)
        list_op(out, core->rules, &core->ops[i]);
}

void explain_unserializable(Text *out, const History *history) {
    Schedule whole = schedule_of(history), core = unserializable_core(&whole);
    Dependencies cycle = dependency_cycle(&core);
    bool is_tie = core.resource_count > 0 && core.resources[0].current->rest;
    if (is_tie)
        tell_tie(out, core.rules, core.resources[0].current);
    if (cycle.count > 0)
        tell_cycle(out, core.rules, &cycle);
    else if (!is_tie)
        tell_operations(out, &core);
    VEC_FREE(&cycle);
}
