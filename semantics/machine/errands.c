#include "semantics/machine/errands.h"

#include "semantics/machine/calls.h"

void add_courier(Machine *m, Courier *courier) {
    courier->next = m->couriers;
    m->couriers = courier;
}

bool offer_function(Machine *m, Token *token, const Function *function) {
    for (Courier *c = m->couriers; c; c = c->next)
        if (c->take_function && c->take_function(c, token, function))
            return true;
    return false;
}

bool offer_external(Machine *m, Token *token, SiteCall call) {
    for (Courier *c = m->couriers; c; c = c->next)
        if (c->take_external && c->take_external(c, token, call))
            return true;
    return false;
}

bool call_is_closed(const Machine *m) {
    for (size_t i = 0; i < m->slots.count; i++)
        if (m->slots.items[i].kind != SLOT_RESPONSE)
            return false;
    return true;
}

uint32_t errand_begin(Machine *m, Token *token, Courier *courier) {
    if (m->spare_errands.count == 0) {
        VEC_PUSH(&m->spare_errands, (uint32_t)m->errands.count);
        VEC_PUSH(&m->errands, (Errand){0});
    }
    token->number = VEC_POP(&m->spare_errands);
    token->state = TOKEN_AWAY;
    token->value = token->deadline = STOP;
    m->errands.items[token->number] = (Errand){token, .courier = courier};
    m->working++;
    return token->number;
}

void errand_rest(Machine *m, uint32_t errand, bool rests) {
    m->working = m->working + m->errands.items[errand].rests - rests;
    m->errands.items[errand].rests = rests;
}

void errand_publish(Machine *m, uint32_t errand, Value v, uint32_t version) {
    const Token *caller = errand_token(m, errand);
    Token *token = token_new(m, caller, caller->member.region);
    token_emit(token, v, version);
    VEC_PUSH(&m->ready, token);
}

static void close_errand(Machine *m, uint32_t errand, Ids *list) {
    errand_rest(m, errand, true);
    m->errands.items[errand].token = NULL;
    VEC_PUSH(list, errand);
}

void errand_end(Machine *m, uint32_t errand, Value error, uint32_t version) {
    Token *token = errand_token(m, errand);
    close_errand(m, errand, &m->spare_errands);
    token_answer(m, token, (Answer){STOP, error}, version);
}

void errand_killed(Machine *m, uint32_t errand) { close_errand(m, errand, &m->dismissed); }

void dismiss_killed(Machine *m) {
    for (size_t i = 0; i < m->dismissed.count; i++) {
        Courier *courier = m->errands.items[m->dismissed.items[i]].courier;
        courier->dismiss(courier, m->dismissed.items[i]);
        VEC_PUSH(&m->spare_errands, m->dismissed.items[i]);
    }
    m->dismissed.count = 0;
}

void dismiss_all(Machine *m) {
    for (uint32_t i = 0; i < m->errands.count; i++)
        if (errand_token(m, i))
            errand_killed(m, i);
    dismiss_killed(m);
}

/* No one else can reach a resource that it has made. But in a program with transactions the
 * versions of its states would depend on those that are running at home. */
bool needs_home(const Machine *m, SiteCall call) {
    switch (call_class(call)) {
    case CLASS_PURE:
    case CLASS_FORWARD: return false;
    case CLASS_MAKER: return m->program->has_atomic;
    case CLASS_METHOD: return m->resources.items[method_resource(call.callee)].entries.count == 0;
    default: return true;
    }
}
