#include "semantics/resources/extensions/methods.h"

/* HALTINGSITE: readD, getD and acquireD halt where the plain method would block. readX, getX and
 * acquireX do so only once no write from outside the transaction can become visible. */
Effect halting_site(const Operation *operation, Effect plain) {
    unsigned flags = site_info(site_of(operation->call.callee))->flags;
    bool halts =
        plain.kind == EFFECT_BLOCKS &&
        ((flags & SITE_HALTS) || ((flags & SITE_HALTS_IF_SEALED) && operation->around->sealed));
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
