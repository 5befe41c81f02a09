#include "semantics/machine/calls.h"

#include "semantics/machine/errands.h"
#include "semantics/machine/trees.h"
#include "semantics/syntax/forwarding.h"
#include "semantics/values/chance.h"
#include "semantics/values/members.h"
#include "semantics/values/pure.h"
#include "semantics/values/time.h"

/* Leaves the callee and the arguments in m->slots. */
static void load_call(Machine *m, const Token *token, const Vertex *at, Context *call) {
    size_t count = call ? call->length : at->count;
    m->slots.count = 0;
    VEC_RESERVE(&m->slots, count);
    m->slots.count = count;
    for (Context *c = call; c; c = c->outer) {
        slot_resolve(m, &c->slot);
        m->slots.items[c->length - 1] = c->slot;
    }
    for (size_t i = 0; !call && i < count; i++)
        m->slots.items[i] = argument_slot(m, token->context, at->arguments[i]);
}

void keep_call(Machine *m, Token *token) {
    token->call = NULL;
    for (size_t i = 0; i < m->slots.count; i++)
        token->call = context_push(m, token->call, m->slots.items[i]);
    token->context = context_cut(token->context, token->at->next->depth);
}

/* For slots that are all responses. */
static SiteCall loaded_call(Machine *m, uint32_t *version) {
    m->values.count = 0;
    for (size_t i = 0; i < m->slots.count; i++) {
        VEC_PUSH(&m->values, m->slots.items[i].response);
        *version = MAX(*version, m->slots.items[i].version);
    }
    return (SiteCall){m->values.items[0], m->values.items + 1, m->values.count - 1};
}

SiteCall token_call(Machine *m, const Token *token) {
    load_call(m, token, token->at, token->call);
    return loaded_call(m, &(uint32_t){0});
}

static bool is_value_slot(Slot slot) {
    return slot.kind == SLOT_RESPONSE && !is_stop(slot.response);
}

static bool selects_field(const Machine *m) {
    return m->slots.count == 2 && m->slots.items[1].kind == SLOT_RESPONSE &&
           value_kind(m->slots.items[1].response) == VALUE_FIELD;
}

bool answer_at_once(Machine *m, const Token *token, const Vertex *at, Slot *answered) {
    load_call(m, token, at, NULL);
    for (size_t i = 0; i < m->slots.count; i++)
        if (!is_value_slot(m->slots.items[i]))
            return false;
    uint32_t version = token->version;
    SiteCall call = loaded_call(m, &version);
    if ((value_kind(call.callee) != VALUE_SITE && !selects_field(m)) ||
        call_class(call) != CLASS_PURE)
        return false;
    *answered = response_slot(pure_call(m->heap, call).value, version);
    return !is_stop(answered->response);
}

void show_call(Machine *m, ShownKind kind, const Origin *origin, SiteCall call, Value response) {
    if (is_shown(m, kind))
        VEC_PUSH(&m->shown, (Shown){kind, origin, response, call.callee,
                                    .arguments = value_tuple(m->heap, call.arguments, call.count)});
}

void token_answer(Machine *m, Token *token, Answer w, uint32_t version) {
    if (!is_stop(w.error))
        show(m, SHOWN_ERROR, token->at->origin, w.error);
    if (is_orphan(token)) {
        token->state = TOKEN_DEAD;
        transaction_release(m, token->transaction);
    } else if (is_stop(w.value)) {
        token_halt(m, token, version);
    } else {
        token->state = TOKEN_READY;
        token_emit(token, w.value, version);
    }
}

void choke(Machine *m, Token *token) {
    Region *cell = token->member.region;
    show(m, SHOWN_PRUNED, token->at->origin, token->value);
    region_kill(m, cell);
    cell_bind(m, cell, token->value, token->version);
}

/* ---- Functions ---- */

static void replace_call(Machine *m, Token *token, const Value *values, size_t count,
                         uint32_t version) {
    m->slots.count = 0;
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(&m->slots, response_slot(values[i], 0));
    token->version = MAX(token->version, version);
    keep_call(m, token);
}

static void fail(Machine *m, Token *token, Answer error, uint32_t version) {
    replace_call(m, token, (Value[]){site_value(m->heap, SITE_ERROR), error.error}, 2, version);
}

static Context *function_context(Machine *m, const Function *function, Slot callee) {
    if (callee.kind == SLOT_DEFINITION)
        return push_definition(m, callee.definition->captured, callee.definition);
    Context *context = NULL;
    for (size_t i = 0; i < function->free_variables; i++)
        context = context_push(m, context, response_slot(value_item(callee.response, i), 0));
    if (function->group_size == 1)
        return context_push(m, context, response_slot(callee.response, 0));
    return push_closures(m, context, function - function->index, value_items(callee.response), 0);
}

/* A tail call needs no frame. */
static Frame *frame_for(Machine *m, const Token *token) {
    const Frame *caller = token->caller;
    Continuation after = continuation_of(token->at->next, token->context, token->caller);
    if (caller && after.next == caller->next && after.context == caller->context &&
        after.caller == caller->caller)
        return token->caller;
    Frame *frame = pool_take(&m->frames);
    *frame = (Frame){.next = after.next, .context = after.context, .caller = after.caller};
    return frame;
}

static void call_function(Machine *m, Token *token, const Function *function) {
    Slot callee = m->slots.items[0];
    uint32_t version = callee.kind == SLOT_RESPONSE ? callee.version : 0;
    if (function->arity != m->slots.count - 1) {
        fail(m, token, function_arity_error(m->heap, function, m->slots.count - 1), version);
        return;
    }
    if (m->couriers && offer_function(m, token, function))
        return;
    token->caller = frame_for(m, token);
    token->context = function_context(m, function, callee);
    for (size_t i = 1; i < m->slots.count; i++)
        token->context = context_push(m, token->context, m->slots.items[i]);
    token->version = MAX(token->version, version);
    token->call = NULL;
    size_t ready = m->ready.count;
    token_fork(m, token, m->dag->bodies[function->id]);
    VEC_PUSH(&m->yielded, token);
    for (size_t i = ready; i < m->ready.count; i++)
        VEC_PUSH(&m->yielded, m->ready.items[i]);
    m->ready.count = ready;
    m->calls++;
}

/* ---- Sites ---- */

Region *nearest_clock_region(const Token *token) {
    Region *region = token->member.region;
    while (region && region->kind != REGION_CLOCK)
        region = region->member.region;
    return region;
}

void start_call(Machine *m, const Value *call, size_t count, uint32_t version) {
    Token *started = token_new(
        m, &(Token){.at = m->dag->spawned, .version = version, .transaction = m->outside}, m->root);
    for (size_t i = 0; i < count; i++)
        started->call = context_push(m, started->call, response_slot(call[i], 0));
    VEC_PUSH(&m->ready, started);
}

void start_timer(Machine *m, Token *token, Value deadline) {
    token->state = TOKEN_SUSPENDED;
    token->deadline = deadline;
    VEC_PUSH(&m->timers, token);
    Token **heap = m->timers.items;
    for (size_t i = m->timers.count - 1;
         i > 0 && time_order(heap[(i - 1) / 2]->deadline, deadline) > 0; i = (i - 1) / 2) {
        heap[i] = heap[(i - 1) / 2];
        heap[(i - 1) / 2] = token;
    }
}

static void race(Machine *m, Token *token) {
    keep_call(m, token);
    token_race(m, token);
}

/* An error shows in the outcome, so a call that fails races with being killed. */
static void answer_safely(Machine *m, Token *token, Answer w) {
    if (is_stop(w.error) || !token->member.region->killable) {
        token_answer(m, token, w, 0);
        return;
    }
    fail(m, token, w, 0);
    token_race(m, token);
}

static void call_timer(Machine *m, Token *token, SiteCall call) {
    bool waits = timer_waits(call);
    Value deadline = waits ? time_sum(m->heap, m->now, call.arguments[0]) : m->now;
    if (waits && m->options.time == TIME_CLOCK) {
        m->slots.count = 1;
        keep_call(m, token);
        start_timer(m, token, deadline);
        return;
    }
    if (m->program->names_site[SITE_RTIME])
        m->now = deadline;
    answer_safely(m, token, timer_answer(m->heap, call));
}

static void call_virtual_clock(Machine *m, Token *token, SiteCall call) {
    const Region *clock = nearest_clock_region(token);
    if (clock && is_site(call.callee, SITE_VAWAIT) && is_future(clock->value, call.arguments[0])) {
        keep_call(m, token);
        token->state = TOKEN_SUSPENDED;
    } else {
        answer_safely(m, token, virtual_answer(m->heap, call, clock ? clock->value : STOP));
    }
}

static void forward(Machine *m, Token *token, SiteCall call) {
    Values values = {0};
    forward_call(m->program, call, &values);
    replace_call(m, token, values.items, values.count, 0);
    VEC_FREE(&values);
}

static void call_site(Machine *m, Token *token) {
    SiteCall call = loaded_call(m, &token->version);
    bool killable = token->member.region->killable;
    SiteClass class = call_class(call);
    bool is_own = class == CLASS_PURE || class == CLASS_MAKER || class == CLASS_FORWARD;
    if (class != CLASS_PURE && m->confined && needs_home(m, call)) {
        wait_for_home(m, token);
        return;
    }
    switch (m->observing && !is_own ? CLASS_METHOD : class) {
    case CLASS_PURE: answer_safely(m, token, pure_call(m->heap, call)); break;
    case CLASS_MAKER: answer_safely(m, token, tree_create(m, token, call)); break;
    case CLASS_TIMER: call_timer(m, token, call); break;
    case CLASS_VIRTUAL: call_virtual_clock(m, token, call); break;
    case CLASS_FORWARD: forward(m, token, call); break;
    case CLASS_CLOCK:
        m->sampled = m->sampled || m->options.time == TIME_ANY;
        token_answer(m, token, answer(m->now), 0);
        break;
    case CLASS_ABORT:
        if (token->transaction->parent)
            race(m, token);
        else
            token_halt(m, token, 0);
        break;
    case CLASS_SPAWN:
        if (killable) {
            race(m, token);
        } else {
            start_call(m, call.arguments, 1, token->version);
            token_answer(m, token, answer(SIGNAL), 0);
        }
        break;
    case CLASS_EXTERNAL:
        if (!killable)
            show_call(m, SHOWN_EXTERNAL_CALL, token->at->origin, call, STOP);
        token->issued = !killable;
        race(m, token);
        break;
    default: race(m, token);
    }
}

/* HALTARG may take any `stop`, even one that is still to come. Where that could matter the token
 * lies dormant, and the choice is made when its region has nothing else to wait for. */
static void halt_or_wait(Machine *m, Token *token) {
    const Slot *slots = m->slots.items, *first_stop = NULL;
    bool choice = false;
    for (size_t i = 1; i < m->slots.count; i++) {
        bool stop = slots[i].kind == SLOT_RESPONSE && is_stop(slots[i].response);
        first_stop = stop && !first_stop ? &slots[i] : first_stop;
        choice = choice || slots[i].kind != SLOT_RESPONSE ||
                 (stop && slots[i].version != first_stop->version);
    }
    RegionKind around = token->member.region->kind;
    if (first_stop && !(choice && m->exploring && m->program->has_atomic && around != REGION_ROOT &&
                        around != REGION_TRANSACTION)) {
        token_halt(m, token, halt_version(m, slots[0], *first_stop));
        return;
    }
    keep_call(m, token);
    for (size_t i = 1; i < m->slots.count; i++)
        if (slots[i].kind != SLOT_RESPONSE)
            token_await(m, token, slot_resolve(m, &m->slots.items[i]));
    token->state = first_stop ? TOKEN_DORMANT : TOKEN_PENDING;
}

static void wait_for(Machine *m, Token *token, size_t index) {
    keep_call(m, token);
    token_await(m, token, slot_resolve(m, &m->slots.items[index]));
}

static void apply(Machine *m, Token *token, Value target) {
    if (m->slots.count == 2 && m->slots.items[1].kind != SLOT_RESPONSE) {
        wait_for(m, token, 1);
    } else {
        Slot *slots = m->slots.items;
        slots[0] = response_slot(target,
                                 MAX(slots[0].version, m->slots.count == 2 ? slots[1].version : 0));
        keep_call(m, token);
    }
}

static bool has_all(const Machine *m) {
    for (size_t i = 1; i < m->slots.count; i++)
        if (!is_value_slot(m->slots.items[i]))
            return false;
    return true;
}

void do_call(Machine *m, Token *token) {
    load_call(m, token, token->at, token->call);
    Slot callee = m->slots.items[0];
    bool field = selects_field(m);
    if (callee.kind == SLOT_DEFINITION && m->program->dialect == DIALECT_ORC2 && !field)
        call_function(m, token, &callee.definition->group[callee.index]);
    else if (callee.kind != SLOT_RESPONSE)
        wait_for(m, token, 0);
    else if (is_stop(callee.response))
        token_halt(m, token, callee.version);
    else if (!field && value_kind(callee.response) == VALUE_CLOSURE)
        call_function(m, token, closure_function(m->program, callee.response));
    else if (!field && !is_stop(applied(callee.response)))
        apply(m, token, applied(callee.response));
    else if (has_all(m))
        call_site(m, token);
    else
        halt_or_wait(m, token);
}
