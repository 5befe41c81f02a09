#include "semantics/machine/regions.h"

#include "semantics/machine/errands.h"

#include <string.h>

static void region_join(Region *region, Member *member) {
    member->region = region;
    member->previous = NULL;
    member->next = region->first;
    if (region->first)
        region->first->previous = member;
    region->first = member;
    region->count++;
}

static void unlink_member(Member *member) {
    Region *region = member->region;
    *(member->previous ? &member->previous->next : &region->first) = member->next;
    if (member->next)
        member->next->previous = member->previous;
    region->count--;
    member->region = NULL;
}

/* Field by field, since gcc clears a struct of this size with an instruction that is slow to start.
 */
Token *token_new(Machine *m, const Token *model, Region *region) {
    Token *token = pool_take(&m->tokens);
    token->marked = token->issued = token->in_line = false;
    token->state = TOKEN_READY;
    token->version = model->version;
    token->pass = token->number = token->turn = 0;
    token->member = (Member){.token = token};
    token->at = model->at;
    token->context = model->context;
    token->caller = model->caller;
    token->transaction = model->transaction;
    token->value = token->deadline = STOP;
    token->call = NULL;
    token->behind = NULL;
    if (region)
        region_join(region, &token->member);
    return token;
}

void token_fork(Machine *m, Token *token, Edges edges) {
    for (size_t i = 1; i < edges.count; i++) {
        Token *copy = token_new(m, token, token->member.region);
        copy->at = edges.items[i];
        VEC_PUSH(&m->ready, copy);
    }
    token->at = edges.items[0];
    token->value = STOP;
}

void token_emit(Token *token, Value value, uint32_t version) {
    token->value = value;
    token->version = MAX(token->version, version);
    token->at = token->at->next;
    token->context = context_cut(token->context, token->at->depth);
    token->call = NULL;
    token->issued = false;
    token->turn = 0;
}

void token_halt(Machine *m, Token *token, uint32_t version) {
    Region *region = token->member.region;
    region->version = MAX(region->version, MAX(token->version, version));
    token->state = TOKEN_DEAD;
    region_leave(m, &token->member);
}

void token_move(Machine *m, Token *token, Region *to) {
    Member stand_in = {0}; /* so that `to` cannot halt meanwhile */
    region_join(to, &stand_in);
    region_leave(m, &token->member);
    region_join(to, &token->member);
    unlink_member(&stand_in);
}

void token_wake(Machine *m, Token *token) {
    token->state = TOKEN_READY;
    token->turn = 0;
    VEC_PUSH(&m->ready, token);
}

void token_race(Machine *m, Token *token) {
    token->state = TOKEN_RACING;
    VEC_PUSH(&m->racing, token);
}

void token_await(Machine *m, Token *token, Region *cell) {
    token->state = TOKEN_PENDING;
    if (cell->waiters && cell->waiters->token == token)
        return;
    Waiter *waiter = pool_take(&m->waiters);
    *waiter = (Waiter){.token = token, .next = cell->waiters};
    cell->waiters = waiter;
}

void region_place(Region *region, const Vertex *at, Region *parent, Transaction *transaction) {
    static const RegionKind kinds[] = {[DO_WHERE] = REGION_CELL,
                                       [DO_OTHERWISE] = REGION_OTHERWISE,
                                       [DO_ATOMIC] = REGION_TRANSACTION,
                                       [DO_CLOCK] = REGION_CLOCK};
    region->kind = kinds[at->instruction];
    region->killable =
        region->kind == REGION_CELL || region->kind == REGION_TRANSACTION || parent->killable;
    region->at = at;
    region->transaction = transaction;
    region_join(parent, &region->member);
}

Region *region_new(Machine *m, const Vertex *at, Region *parent, Transaction *transaction) {
    Region *region = pool_take(&m->regions);
    *region = (Region){.member.inner = region, .transaction = transaction};
    if (at)
        region_place(region, at, parent, transaction);
    return region;
}

/* PRUNEV and PRUNEZ, but for the cell's leaving its region. */
static void fill_cell(Machine *m, Region *cell, Value w, uint32_t version) {
    cell->ended = true;
    cell->value = w;
    cell->version = version;
    size_t first = m->ready.count;
    for (; cell->waiters; cell->waiters = cell->waiters->next)
        if (cell->waiters->token->state == TOKEN_PENDING ||
            cell->waiters->token->state == TOKEN_DORMANT)
            token_wake(m, cell->waiters->token);
    if (m->ready.count > first + 1) /* the first to wait goes first */
        memory_reverse(m->ready.items + first, m->ready.count - first, sizeof(Token *));
    if (repaired(m->options, REPAIR_PRUNE_VERSION))
        cell->member.region->version = MAX(cell->member.region->version, version);
}

void cell_bind(Machine *m, Region *cell, Value w, uint32_t version) {
    fill_cell(m, cell, w, version);
    region_leave(m, &cell->member);
}

/* The region has no member left. Returns whether it leaves the one around it. */
static bool region_halts(Machine *m, Region *region) {
    Region *parent = region->member.region;
    switch (region->kind) {
    case REGION_CELL: fill_cell(m, region, STOP, region->version); return true;
    case REGION_CLOCK:
        parent->version = MAX(parent->version, region->version);
        return region->ended = true;
    case REGION_OTHERWISE: {
        Token *token = token_new(m, region->saved, parent);
        token->version = MAX(token->version, region->version);
        VEC_PUSH(&m->ready, token);
        token_fork(m, token, token->at->right);
        return region->ended = true;
    }
    case REGION_TRANSACTION: VEC_PUSH(&m->racing, region->saved); return false;
    default: return false;
    }
}

void region_leave(Machine *m, Member *member) {
    for (;;) {
        Region *region = member->region;
        unlink_member(member);
        Token *last =
            region->kind == REGION_CELL && region->count == 1 ? region->first->token : NULL;
        if (last && last->state == TOKEN_RACING && last->at->instruction == DO_CHOKE &&
            !binds_late(m->program, last->at->origin))
            token_wake(m, last); /* it has nothing left to race with */
        if (region->count > 0 || !region_halts(m, region))
            return;
        member = &region->member;
    }
}

void region_dissolve(Region *region) {
    Region *parent = region->member.region;
    while (region->first) {
        Member *member = region->first;
        unlink_member(member);
        region_join(parent, member);
    }
    parent->version = MAX(parent->version, region->version);
    region->ended = true;
    region->saved = NULL;
    unlink_member(&region->member);
}

Member *region_walk(const Region *top, const Member *member) {
    if (!member)
        return top->first;
    if (member->inner && member->inner->first)
        return member->inner->first;
    while (!member->next && member->region != top)
        member = &member->region->member;
    return member->next;
}

void transaction_hold(Transaction *transaction) {
    for (; transaction->parent; transaction = transaction->parent)
        transaction->holders++;
}

void transaction_release(Machine *m, Transaction *transaction) {
    for (; transaction->parent; transaction = transaction->parent) {
        if (--transaction->holders > 0)
            continue;
        size_t i = m->transactions.count - 1;
        while (m->transactions.items[i] != transaction)
            i--;
        memmove(&m->transactions.items[i], &m->transactions.items[i + 1],
                (--m->transactions.count - i) * sizeof(Transaction *));
    }
}

/* A suspended call can do nothing more without its token. */
static void kill_token(Machine *m, Token *token) {
    if (token->state == TOKEN_AWAY)
        errand_killed(m, token->number);
    if (token->issued && token->state == TOKEN_RACING)
        transaction_hold(token->transaction);
    else
        token->state = TOKEN_DEAD;
    token->context = NULL;
    token->caller = NULL;
}

void region_kill(Machine *m, Region *region) {
    for (Region *inner = region; inner != region || region->first;) {
        Member *member = inner->first;
        if (member && member->inner) {
            inner = member->inner;
        } else if (member) {
            unlink_member(member);
            kill_token(m, member->token);
        } else {
            Region *emptied = inner;
            inner = emptied->member.region;
            unlink_member(&emptied->member);
            emptied->ended = true;
            if (emptied->saved)
                emptied->saved->state = TOKEN_DEAD;
            if (emptied->kind == REGION_TRANSACTION) {
                emptied->transaction->status = TRANSACTION_DEAD;
                transaction_release(m, emptied->transaction);
            }
        }
    }
}
