#include "semantics/machine/races.h"

#include "semantics/machine/trees.h"
#include "semantics/values/chance.h"
#include "semantics/values/print.h"
#include "semantics/values/pure.h"
#include "semantics/values/time.h"

static void finish_call(Machine *m, Token *token, Answer w, uint32_t version) {
    token_answer(m, token, w, version);
    if (token->state == TOKEN_READY)
        VEC_PUSH(&m->ready, token);
}

bool is_too_late(Machine *m, const Token *token) {
    if (token->transaction->status == TRANSACTION_RUNNING)
        return false;
    return repaired(m->options, REPAIR_LATE_CALL) ||
           call_class(token_call(m, token)) == CLASS_ABORT;
}

/* ---- Lines ---- */

static bool same_call(const Token *a, const Token *b) {
    const Context *x = a->call, *y = b->call;
    for (; x && y && same(x->slot.response, y->slot.response); y = y->outer)
        x = x->outer;
    return !x && !y && a->transaction == b->transaction;
}

void join_line(Machine *m, Token *token) {
    Resource *tree = &m->resources.items[method_resource(token_call(m, token).callee)];
    tree->mixed = tree->first && (tree->mixed || !same_call(tree->first, token));
    *(tree->first ? &tree->last->behind : &tree->first) = token;
    tree->last = token;
    token->behind = NULL;
    token->issued = token->in_line = true;
}

static void leave_line(Resource *tree, Token *token) {
    Token **link = &tree->first, *before = NULL;
    for (; *link != token; link = &before->behind)
        before = *link;
    *link = token->behind;
    tree->last = tree->last == token ? before : tree->last;
    token->in_line = false;
}

static bool can_process(Machine *m, const Token *token) {
    return !is_too_late(m, token) && tree_try(m, token, token_call(m, token)).kind != EFFECT_BLOCKS;
}

Token *first_to_serve(Machine *m, Resource *tree) {
    for (Token *token = tree->first; token; token = tree->mixed ? token->behind : NULL)
        if (can_process(m, token))
            return token;
    return NULL;
}

/* ---- Calls ---- */

size_t call_choices(Machine *m, const Token *token) {
    SiteCall call = token_call(m, token);
    if (call_class(call) == CLASS_CHANCE)
        return chance_count(call, &m->sampled);
    return call_class(call) == CLASS_EXTERNAL && token->issued
               ? external_count(call.callee) + external_may_not_answer(call.callee)
               : 1;
}

bool can_race_call(Machine *m, const Token *token) {
    SiteCall call = token_call(m, token);
    if (call_class(call) != CLASS_METHOD)
        return !is_too_late(m, token) && !(call_class(call) == CLASS_EXTERNAL && is_orphan(token));
    const Token *first = m->program->dialect == DIALECT_ORC2
                             ? first_to_serve(m, &m->resources.items[method_resource(call.callee)])
                             : NULL;
    if (first)
        return first == token;
    return can_process(m, token) ||
           (program_keeps_lines(m->program) && !token->in_line && !is_too_late(m, token));
}

static void race_method(Machine *m, Token *token, SiteCall call) {
    Effect effect = tree_try(m, token, call);
    if (effect.kind == EFFECT_BLOCKS) {
        if (program_keeps_lines(m->program))
            show(m, SHOWN_WAITED, token->at->origin, STOP);
        join_line(m, token);
        return;
    }
    if (token->in_line)
        leave_line(&m->resources.items[method_resource(call.callee)], token);
    show_call(m, SHOWN_PROCESSED, token->at->origin, call, effect.answer.value);
    finish_call(m, token, effect.answer, tree_apply(m, token, call, effect));
}

void race_call_with(Machine *m, Token *token, Answer w) {
    show_call(m, SHOWN_PROCESSED, token->at->origin, token_call(m, token), w.value);
    finish_call(m, token, w, 0);
}

static void race_external(Machine *m, Token *token, SiteCall call, size_t choice) {
    if (!token->issued) {
        show_call(m, SHOWN_EXTERNAL_CALL, token->at->origin, call, STOP);
        token->issued = true;
    } else if (choice < external_count(call.callee)) {
        race_call_with(m, token, answer(external_answer(m->heap, call, choice)));
    } else {
        show(m, SHOWN_WAITED, token->at->origin, STOP);
        token->state = TOKEN_SUSPENDED;
    }
}

void race_call(Machine *m, Token *token, size_t choice) {
    SiteCall call = token_call(m, token);
    bool outside = !token->transaction->parent;
    switch (call_class(call)) {
    case CLASS_METHOD: race_method(m, token, call); break;
    case CLASS_EXTERNAL: race_external(m, token, call, choice); break;
    case CLASS_CHANCE: race_call_with(m, token, chance_answer(m->heap, call, choice)); break;
    case CLASS_ABORT: race_abort(m, token->transaction); break;
    case CLASS_PRINT:
        show(m, SHOWN_PRINTED, NULL,
             value_printed(m->heap, call.arguments[0], is_site(call.callee, SITE_PRINTLN)));
        race_call_with(m, token, answer(SIGNAL));
        break;
    case CLASS_SPAWN:
        if (outside)
            start_call(m, call.arguments, 1, token->version);
        finish_call(m, token, outside ? answer(SIGNAL) : spawn_refusal(m->heap), 0);
        break;
    default: finish_call(m, token, pure_call(m->heap, call), 0);
    }
}

void drop_orphan(Machine *m, Token *token) {
    if (token->in_line)
        leave_line(&m->resources.items[method_resource(token_call(m, token).callee)], token);
    token_answer(m, token, answer(STOP), 0);
}

bool can_race_halt(const Token *token, uint32_t choice) {
    Slot argument = context_cut(token->call, choice + 2)->slot;
    return argument.kind == SLOT_RESPONSE && is_stop(argument.response);
}

void race_halt(Machine *m, Token *token, uint32_t choice) {
    token_halt(m, token,
               halt_version(m, context_cut(token->call, 1)->slot,
                            context_cut(token->call, choice + 2)->slot));
}

/* ---- Transactions ---- */

/* Within the body, its free variables have version 0, and there are no others. */
static Context *body_context(Machine *m, const Token *token) {
    const Vertex *at = token->at;
    Context *context = NULL;
    for (size_t place = 0, i = at->count; place < at->depth; place++) {
        bool is_free = i > 0 && at->arguments[i - 1].place == place;
        context = context_push(
            m, context,
            response_slot(
                is_free ? argument_slot(m, token->context, at->arguments[--i]).response : STOP, 0));
    }
    return context;
}

void race_begin(Machine *m, Token *token) {
    Transaction *parent = token->transaction, *transaction = pool_take(&m->nodes);
    Region *region = region_new(m, token->at, token->member.region, transaction);
    if (parent->last_child == UINT32_MAX - 1)
        value_too_large(m->heap);
    *transaction =
        (Transaction){.initial = ++parent->last_child, .parent = parent, .region = region};
    VEC_PUSH(&m->transactions, transaction);
    transaction_hold(transaction);

    region->saved = token_new(m, token, NULL);
    region->saved->state = TOKEN_SAVED;
    region->saved->transaction = transaction;
    show(m, SHOWN_BEGAN, token->at->origin, STOP);

    token_move(m, token, region);
    token->context = body_context(m, token);
    token->caller = NULL;
    token->version = 0;
    token->transaction = transaction;
    token_wake(m, token);
    token_fork(m, token, token->at->left);
}

/* A token that goes on from the `atomic`, in the region around it. */
static Token *carry_on(Machine *m, const Transaction *transaction, uint32_t version) {
    Token *token = token_new(m, transaction->region->saved, transaction->region->member.region);
    token->transaction = transaction->parent;
    token->version = MAX(token->version, version);
    VEC_PUSH(&m->ready, token);
    return token;
}

static void end_transaction(Machine *m, Transaction *transaction, TransactionStatus status) {
    Region *region = transaction->region;
    show(m, status == TRANSACTION_COMMITTED ? SHOWN_COMMITTED : SHOWN_ABORTED,
         region->saved->at->origin, STOP);
    transaction->status = status;
    region->ended = true;
    region->saved->state = TOKEN_DEAD;
    region_leave(m, &region->member);
    transaction_release(m, transaction);
    for (const Context *p = transaction->participants; p; p = p->outer)
        tree_compact(m, &m->resources.items[small_of(p->slot.response)]);
}

void race_commit(Machine *m, Transaction *transaction) {
    Region *region = transaction->region, *around = region->member.region;
    uint32_t version = transaction->commit_version = commit_version(m, transaction);
    merge_into_parent(m, transaction, version);
    for (uint32_t i = context_length(region->frozen); i > 0;
         i--, region->frozen = region->frozen->outer)
        token_emit(carry_on(m, transaction, version), region->frozen->slot.response, 0);
    around->version = MAX(around->version, MAX(version, region->saved->version));
    end_transaction(m, transaction, TRANSACTION_COMMITTED);
}

void race_abort(Machine *m, Transaction *transaction) {
    Token *token =
        carry_on(m, transaction,
                 repaired(m->options, REPAIR_ABORT_VERSION) ? commit_version(m, transaction) : 0);
    token_fork(m, token, token->at->right);
    region_kill(m, transaction->region);
    end_transaction(m, transaction, TRANSACTION_DEAD);
}

/* ---- Clocks ---- */

static void pop_timer(TokenList *timers) {
    Token **heap = timers->items, *last = VEC_POP(timers);
    size_t i = 0;
    for (size_t child = 1; child < timers->count; i = child, child = 2 * i + 1) {
        child += child + 1 < timers->count &&
                 time_order(heap[child + 1]->deadline, heap[child]->deadline) < 0;
        if (time_order(heap[child]->deadline, last->deadline) >= 0)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
}

const Token *earliest_timer(Machine *m) {
    while (m->timers.count > 0 && m->timers.items[0]->state != TOKEN_SUSPENDED)
        pop_timer(&m->timers);
    return m->timers.count > 0 ? m->timers.items[0] : NULL;
}

void race_tick(Machine *m, Value now) {
    m->now = now;
    while (earliest_timer(m) && time_order(m->timers.items[0]->deadline, now) <= 0) {
        Token *token = m->timers.items[0];
        pop_timer(&m->timers);
        finish_call(m, token, answer(SIGNAL), 0);
    }
}

static Value awaited_time(const Token *token) {
    bool awaits = token->state == TOKEN_SUSPENDED &&
                  is_site(context_cut(token->call, 1)->slot.response, SITE_VAWAIT);
    return awaits ? token->call->slot.response : STOP;
}

bool awaits_time(const Token *token, const Region *clock, Value time) {
    return same(awaited_time(token), time) && nearest_clock_region(token) == clock;
}

/* As for the rules, a running inner clock and a call of a method of a class count as moving. */
static bool member_can_move(Machine *m, const Member *member) {
    const Region *inner = member->inner;
    if (inner && inner->kind == REGION_TRANSACTION) {
        Grafts grafts = try_grafts(m, inner->transaction);
        return grafts == GRAFTS_CONFLICT || (grafts == GRAFTS_COMMIT && inner->count == 0);
    }
    if (inner)
        return inner->kind == REGION_CLOCK;
    const Token *token = member->token;
    if (token->state == TOKEN_AWAY)
        return !is_site(token_call(m, token).callee, SITE_EXTERNAL);
    if (token->state != TOKEN_RACING || token->at->instruction != DO_CALL)
        return token->state == TOKEN_READY || token->state == TOKEN_RACING;
    Value callee = token_call(m, token).callee;
    return is_site(callee, SITE_CELL_AWAIT) ||
           (!(is_site(callee, SITE_EXTERNAL) && token->issued) && can_race_call(m, token));
}

Value virtual_tick_time(Machine *m, const Region *clock) {
    Value least = STOP;
    FOR_MEMBERS (member, clock) {
        if (member_can_move(m, member))
            return STOP;
        Value time = member->token ? awaited_time(member->token) : STOP;
        if (!is_stop(time) && (is_stop(least) || is_future(time, least)))
            least = time;
    }
    return least;
}

void race_virtual_tick(Machine *m, Region *clock, Token *chosen) {
    clock->value = awaited_time(chosen);
    finish_call(m, chosen, answer(TRUE_VALUE), 0);
    FOR_MEMBERS (member, clock)
        if (member->token && awaits_time(member->token, clock, clock->value))
            finish_call(m, member->token, answer(FALSE_VALUE), 0);
}
