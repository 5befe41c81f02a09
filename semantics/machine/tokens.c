/* What a ready token does at each instruction. */
#include "semantics/machine/calls.h"
#include "semantics/machine/errands.h"

static void do_value(Machine *m, Token *token) {
    Slot slot = argument_slot(m, token->context, token->at->arguments[0]);
    if (slot.kind != SLOT_RESPONSE)
        token_await(m, token, slot_resolve(m, &slot));
    else if (is_stop(slot.response))
        token_halt(m, token, slot.version);
    else
        token_emit(token, slot.response, slot.version);
}

static void bind_and_go_left(Machine *m, Token *token, Slot slot) {
    token->context = context_push(m, token->context, slot);
    token_fork(m, token, token->at->left);
}

/* The usual right side is one pure call that can be answered now, and needs no cell. */
static void do_where(Machine *m, Token *token) {
    const Vertex *where = token->at, *only = where->right.count == 1 ? where->right.items[0] : NULL;
    Region *region = token->member.region;
    Slot answered;
    if (only && only->instruction == DO_CALL && only->next->instruction == DO_CHOKE &&
        !binds_late(m->program, where->origin) && answer_at_once(m, token, only, &answered)) {
        if (repaired(m->options, REPAIR_PRUNE_VERSION))
            region->version = MAX(region->version, answered.version);
        bind_and_go_left(m, token, answered);
        return;
    }
    Region *cell = region_new(m, where, region, token->transaction);
    Token *right = token_new(m, token, cell);
    VEC_PUSH(&m->ready, right);
    token_fork(m, right, where->right);
    bind_and_go_left(m, token, (Slot){SLOT_REGION, .region = cell});
}

static void do_otherwise(Machine *m, Token *token) {
    Region *region = region_new(m, token->at, token->member.region, token->transaction);
    region->saved = token_new(m, token, NULL);
    region->saved->state = TOKEN_SAVED;
    token_move(m, token, region);
    bind_and_go_left(m, token, (Slot){SLOT_REGION, .region = region});
}

static void do_define(Machine *m, Token *token) {
    const Vertex *at = token->at;
    uint32_t version = 0;
    Context *captured = NULL;
    bool closed = true;
    m->values.count = 0;
    for (size_t i = 0; i < at->count; i++) {
        captured = context_push(m, captured, argument_slot(m, token->context, at->arguments[i]));
        closed = closed && captured->slot.kind == SLOT_RESPONSE;
        version = MAX(version, captured->slot.version);
        VEC_PUSH(&m->values, captured->slot.response);
    }
    if (closed) {
        token->context = push_closures(m, token->context, at->function, m->values.items, version);
    } else {
        Definition *definition = pool_take(&m->definitions);
        *definition = (Definition){.group = at->function, .captured = captured};
        token->context = push_definition(m, token->context, definition);
    }
    token_fork(m, token, at->left);
}

/* Fig. 7.10: the whole `atomic` takes on the versions of its body's free variables. */
static void do_atomic(Machine *m, Token *token) {
    uint32_t version = token->version;
    for (size_t i = 0; i < token->at->count; i++) {
        Slot slot = argument_slot(m, token->context, token->at->arguments[i]);
        if (slot.kind != SLOT_RESPONSE) {
            token_await(m, token, slot_resolve(m, &slot));
            return;
        }
        version = MAX(version, slot.version);
    }
    token->version = version;
    if (m->confined)
        wait_for_home(m, token);
    else
        token_race(m, token);
}

static void do_clock(Machine *m, Token *token) {
    token_move(m, token, region_new(m, token->at, token->member.region, token->transaction));
    token_fork(m, token, token->at->left);
}

static void do_leave(Token *token) {
    Slot slot = token->context->slot;
    if (slot.kind == SLOT_REGION && !slot.region->ended)
        region_dissolve(slot.region);
    token_emit(token, token->value, 0);
}

static void do_return(Token *token) {
    Frame *frame = token->caller;
    token->at = frame->next;
    token->context = frame->context;
    token->caller = frame->caller;
}

static void do_publish(Machine *m, Token *token) {
    if (m->confined) {
        wait_for_home(m, token);
        return;
    }
    if (is_shown(m, SHOWN_PUBLISHED))
        VEC_PUSH(&m->shown,
                 (Shown){SHOWN_PUBLISHED, .value = token->value, .version = token->version});
    token_halt(m, token, 0);
}

static void step(Machine *m, Token *token) {
    Region *region = token->member.region;
    note_reached(m->dag, token->at);
    switch (token->at->instruction) {
    case DO_VALUE: do_value(m, token); break;
    case DO_CALL: do_call(m, token); break;
    case DO_WHERE: do_where(m, token); break;
    case DO_OTHERWISE: do_otherwise(m, token); break;
    case DO_DEFINE: do_define(m, token); break;
    case DO_ATOMIC: do_atomic(m, token); break;
    case DO_CLOCK: do_clock(m, token); break;
    case DO_ASSIGN: bind_and_go_left(m, token, response_slot(token->value, 0)); break;
    case DO_LEAVE: do_leave(token); break;
    case DO_RETURN: do_return(token); break;
    case DO_CHOKE:
        if (region->count == 1 && !binds_late(m->program, token->at->origin))
            choke(m, token);
        else
            token_race(m, token);
        break;
    case DO_FREEZE:
        region->frozen = context_push(m, region->frozen, response_slot(token->value, 0));
        token_halt(m, token, 0);
        break;
    case DO_UNCLOCK:
        token_move(m, token, region->member.region);
        token_emit(token, token->value, 0);
        break;
    case DO_PUBLISH: do_publish(m, token); break;
    }
}

void machine_drain(Machine *m) {
    size_t next = 0;
    for (; next < m->ready.count && !budget_stopped(m->heap->budget); next++) {
        Token *token = m->ready.items[next];
        for (size_t calls = m->calls; token->state == TOKEN_READY && calls == m->calls;)
            step(m, token);
    }
    m->ready.count = 0;
}

void machine_resume(Machine *m) {
    for (size_t i = 0; i < m->yielded.count; i++)
        VEC_PUSH(&m->ready, m->yielded.items[i]);
    m->yielded.count = 0;
}
