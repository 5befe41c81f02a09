/* Contexts, and the values of their slots. The machine owns them all. */
#pragma once

#include "semantics/machine/machine.h"

static inline Slot response_slot(Value w, uint32_t version) {
    return (Slot){SLOT_RESPONSE, .version = version, .response = w};
}
static inline uint32_t context_length(const Context *context) {
    return context ? context->length : 0;
}

static inline Context *context_push(Machine *m, Context *outer, Slot slot) {
    Context *context = pool_take(&m->contexts);
    *context = (Context){.length = context_length(outer) + 1, .slot = slot, .outer = outer};
    return context;
}

/* Its first `length` slots. */
static inline Context *context_cut(Context *context, uint32_t length) {
    while (length > 0 && context->length > length)
        context = context->outer;
    return length > 0 ? context : NULL;
}

Region *resolve_slowly(Machine *m, Slot *slot);

/* Makes the slot a response if it can be, and returns NULL; or else returns a cell that it needs.
 */
static inline Region *slot_resolve(Machine *m, Slot *slot) {
    return slot->kind == SLOT_RESPONSE ? NULL : resolve_slowly(m, slot);
}

/* Resolved as far as it can be. */
static inline Slot argument_slot(Machine *m, Context *context, Argument argument) {
    if (argument.is_constant)
        return response_slot(argument.constant, 0);
    Slot *slot = &context_cut(context, argument.place + 1)->slot;
    slot_resolve(m, slot);
    return *slot;
}

/* Adds the group's functions to the context. */
Context *push_closures(Machine *m, Context *context, const Function *group, const Value *captured,
                       uint32_t version);
Context *push_definition(Machine *m, Context *context, Definition *definition);

/* Where a value goes on from. */
typedef struct {
    const Vertex *next;
    Context *context;
    Frame *caller;
} Continuation;

/* Passes over each `;` that has already been left, and the callers that then have nothing to do.
 * That makes tail calls of the calls in them. */
Continuation continuation_of(const Vertex *next, Context *context, Frame *caller);
