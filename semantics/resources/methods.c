/* The methods of Orc 2.1 and of 9.3 that chapter 7's resources lack. Those that work inside a
 * transaction are a rule of chapter 7, or halt where that would block. */
#include "semantics/resources/methods.h"

#include "semantics/values/sequence.h"

/* HALTINGSITE: readD, getD and acquireD halt where the plain method would block. readX, getX and
 * acquireX do so only once no write from outside the transaction can become visible. */
static Effect halting_site(const Operation *operation, Effect plain, bool only_if_sealed) {
    bool halts = plain.kind == EFFECT_BLOCKS && (operation->sealed || !only_if_sealed);
    return halts ? reads(RULE_HALTINGSITE, STOP) : plain;
}

Effect outside_only(const Operation *operation) {
    Text name = {0};
    site_print(&name, operation->call.callee);
    Effect refusal = refuses(
        answer_error(operation->heap, "%s cannot be called inside atomic", text_string(&name)));
    text_free(&name);
    return refusal;
}

static Effect get_all(Heap *heap, State q) {
    Value items = sequence_to_list(heap, q.items, q.puts - q.gets);
    return q.gets == q.puts
               ? reads(RULE_LIBRARYSITE, NIL)
               : writes(RULE_LIBRARYSITE, items,
                        (State){.closed = q.closed, .items = NIL, .gets = q.puts, .puts = q.puts});
}

static Effect close_channel(const Operation *operation) {
    State q = operation->q;
    if (operation->in_transaction)
        return outside_only(operation);
    q.closed = true;
    return operation->q.closed ? reads(RULE_LIBRARYSITE, SIGNAL)
                               : writes(RULE_LIBRARYSITE, SIGNAL, q);
}

static Effect snoop(const Operation *operation, bool halting) {
    if (operation->in_transaction)
        return outside_only(operation);
    if (operation->awaited)
        return heeding_line(reads(RULE_LIBRARYSITE, SIGNAL));
    return halting ? reads(RULE_LIBRARYSITE, STOP) : BLOCKS;
}

/* A closed channel takes nothing, and once it is empty keeps no one waiting. */
static Effect on_closed_channel(const Operation *operation, const ResourceType *type) {
    if (site_of(operation->call.callee) == SITE_CHANNEL_PUT ||
        operation->q.gets == operation->q.puts)
        return reads(RULE_LIBRARYSITE, STOP);
    Effect effect = type->operate(operation);
    effect.next.closed = true;
    return effect;
}

Effect operate_with_methods(const Operation *operation, const ResourceType *type) {
    State q = operation->q;
    Site method = site_of(operation->call.callee);
    switch (method) {
    case SITE_CHANNEL_GET_ALL: return get_all(operation->heap, q);
    case SITE_CHANNEL_CLOSE_D: return close_channel(operation);
    case SITE_CHANNEL_IS_CLOSED: return reads(RULE_LIBRARYSITE, boolean(q.closed));
    case SITE_CHANNEL_DRAINED: return q.gets == q.puts ? reads(RULE_LIBRARYSITE, SIGNAL) : BLOCKS;
    case SITE_SEMAPHORE_SNOOP:
    case SITE_SEMAPHORE_SNOOP_D: return snoop(operation, method == SITE_SEMAPHORE_SNOOP_D);
    default: break;
    }
    Effect plain = q.maker == SITE_CHANNEL && q.closed ? on_closed_channel(operation, type)
                                                       : type->operate(operation);
    unsigned flags = site_info(method)->flags;
    return flags & (SITE_HALTS | SITE_HALTS_IF_SEALED)
               ? halting_site(operation, plain, (flags & SITE_HALTS_IF_SEALED) != 0)
               : plain;
}
