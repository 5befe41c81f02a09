#include "semantics/machine/contexts.h"

static Region *resolve_cell(Slot *slot) {
    if (!slot->region->ended)
        return slot->region;
    *slot = response_slot(slot->region->value, slot->region->version);
    return NULL;
}

/* Fig. 7.10: a closure has the greatest version of its free variables. */
static void close_slot(Machine *m, Slot *slot) {
    const Definition *definition = slot->definition;
    size_t count = context_length(definition->captured);
    Value *responses = NEW(Value, count);
    uint32_t version = 0;
    for (const Context *c = definition->captured; c; c = c->outer) {
        responses[c->length - 1] = c->slot.response;
        version = MAX(version, c->slot.version);
    }
    *slot = response_slot(
        value_compound(m->heap, VALUE_CLOSURE, definition->group[slot->index].id, responses, count),
        version);
    free(responses);
}

static bool is_blocked(const Definition *definition) {
    return definition->blocked_on && !definition->blocked_on->ended;
}

/* Closes the definition, or notes the cell that it needs, or returns another to try first. */
static Definition *try_to_close(Machine *m, Definition *definition) {
    for (Context *c = definition->captured; c; c = c->outer) {
        Definition *inner = c->slot.kind == SLOT_DEFINITION ? c->slot.definition : NULL;
        if (inner && !inner->closed && !is_blocked(inner))
            return inner;
        if (inner && inner->closed)
            close_slot(m, &c->slot);
        if (c->slot.kind != SLOT_RESPONSE &&
            (definition->blocked_on = inner ? inner->blocked_on : resolve_cell(&c->slot)))
            return NULL;
    }
    definition->closed = true;
    return NULL;
}

Region *resolve_slowly(Machine *m, Slot *slot) {
    if (slot->kind == SLOT_REGION)
        return resolve_cell(slot);
    VEC(Definition *) pending = {0};
    for (Definition *d = slot->definition;
         d && !slot->definition->closed && !is_blocked(slot->definition);) {
        Definition *first = try_to_close(m, d);
        if (first)
            VEC_PUSH(&pending, d);
        d = first ? first : pending.count > 0 ? VEC_POP(&pending) : NULL;
    }
    VEC_FREE(&pending);
    if (!slot->definition->closed)
        return slot->definition->blocked_on;
    close_slot(m, slot);
    return NULL;
}

Context *push_closures(Machine *m, Context *context, const Function *group, const Value *captured,
                       uint32_t version) {
    for (size_t i = 0; i < group->group_size; i++)
        context = context_push(m, context,
                               response_slot(value_compound(m->heap, VALUE_CLOSURE, group[i].id,
                                                            captured, group->free_variables),
                                             version));
    return context;
}

Context *push_definition(Machine *m, Context *context, Definition *definition) {
    for (uint32_t i = 0; i < definition->group->group_size; i++)
        context =
            context_push(m, context, (Slot){SLOT_DEFINITION, .index = i, .definition = definition});
    return context;
}

Continuation continuation_of(const Vertex *next, Context *context, Frame *caller) {
    for (;;) {
        context = context_cut(context, next->depth);
        if (next->instruction == DO_LEAVE &&
            (context->slot.kind == SLOT_RESPONSE || context->slot.region->ended)) {
            next = next->next;
        } else if (next->instruction == DO_RETURN && caller) {
            next = caller->next;
            context = caller->context;
            caller = caller->caller;
        } else {
            return (Continuation){next, context, caller};
        }
    }
}
