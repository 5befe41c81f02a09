#include "explore/machine/snapshots/premise.h"

#include "explore/machine/actions.h"
#include "explore/machine/encode/threads.h"
#include "explore/machine/futures/intents.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

/* Whole bodies move commits, and leave out attempts that could starve. */
Premise first_premise(const Program *program, const Watch *watch) {
    if (!program->has_atomic)
        return PREMISE_NONE;
    if (program->names_site[SITE_VCLOCK] || program->names_site[SITE_RTIME] ||
        (watch && watch->ordered))
        return PREMISE_NO_LATE_WRITES;
    return program_keeps_lines(program) ? PREMISE_SNAPSHOTS : PREMISE_SINGLE;
}

static bool is_racing_write(Machine *m, const Token *token) {
    return token->state == TOKEN_RACING && token->at->instruction == DO_CALL &&
           call_class(token_call(m, token)) == CLASS_METHOD && access_intent(m, token).writes != 0;
}

/* Such a call could be processed at any later time. */
static bool leaves_write(Machine *m, const Token *choking) {
    FOR_MEMBERS (member, choking->member.region)
        if (member->token && is_racing_write(m, member->token))
            return true;
    return false;
}

/* It might end a conflict on which the transaction could have aborted halfway. */
static bool gives_back(const Machine *m, const Token *token, Value method) {
    const Transaction *outer = outermost(token->transaction);
    return is_site(method, SITE_SEMAPHORE_RELEASE) && outer->status == TRANSACTION_RUNNING &&
           !outer->region->at->retries &&
           tree_has_entry(&m->resources.items[method_resource(method)], outer);
}

/* Whether anything else could happen in its outermost transaction while it waits. */
static bool has_company(const Token *token) {
    const Transaction *outer = outermost(token->transaction);
    if (outer->status != TRANSACTION_RUNNING)
        return false;
    FOR_MEMBERS (member, outer->region)
        if (member->token ? member->token != token && member->token->state != TOKEN_PENDING
                          : member->inner->kind == REGION_TRANSACTION)
            return true;
    return false;
}

/* A call that another transaction could seal races with the rest of its own. */
static Premise method_allows(Machine *m, const Token *token, SiteCall call) {
    Effect effect = tree_try(m, token, call);
    const SiteInfo *info = site_info(site_of(call.callee));
    if (!is_stop(effect.answer.error) || gives_back(m, token, call.callee) ||
        (effect.kind == EFFECT_BLOCKS && (info->flags & SITE_HALTS_IF_SEALED) &&
         has_company(token)))
        return PREMISE_NO_LATE_WRITES;
    return has_stable_conflicts(info->maker) && !(info->flags & SITE_HALTS_IF_SEALED) &&
                   effect.kind != EFFECT_BLOCKS
               ? PREMISE_SINGLE
               : PREMISE_CLOSED;
}

static Premise race_allows(Machine *m, const Token *token) {
    if (token->at->instruction == DO_CHOKE)
        return leaves_write(m, token) ? PREMISE_NO_LATE_WRITES : PREMISE_SINGLE;
    if (token->at->instruction == DO_ATOMIC)
        return PREMISE_CLOSED;
    SiteCall call = token_call(m, token);
    switch (call_class(call)) {
    case CLASS_METHOD: return method_allows(m, token, call);
    case CLASS_ABORT: return PREMISE_SINGLE;
    case CLASS_CHANCE: return PREMISE_CLOSED;
    default: return PREMISE_NO_LATE_WRITES;
    }
}

/* A place in line is taken in real time, whatever the snapshots. */
Premise token_allows(Machine *m, const Token *token) {
    Premise allowed = token->state == TOKEN_RACING      ? race_allows(m, token)
                      : token->state == TOKEN_DORMANT   ? PREMISE_CLOSED
                      : token->state == TOKEN_SUSPENDED ? PREMISE_NO_LATE_WRITES
                                                        : PREMISE_SINGLE;
    return allowed == PREMISE_CLOSED && program_keeps_lines(m->program) ? PREMISE_NO_LATE_WRITES
                                                                        : allowed;
}

/* Most calls add nothing, and a write would pass the line between the cores. */
static Premise with_bits(Store *store, _Atomic uint64_t *set, uint64_t bits, Premise premise) {
    if (premise == PREMISE_SINGLE)
        return premise;
    if ((bits & ~*set) != 0)
        *set |= bits;
    return (store->called_beside & store->touched) == 0 ? premise : PREMISE_NO_LATE_WRITES;
}

Premise plain_calls_allow(Store *store, uint64_t resources, Premise premise) {
    return with_bits(store, &store->called_beside, resources, premise);
}

Premise touches_allow(Store *store, uint64_t resources, Premise premise) {
    return with_bits(store, &store->touched, resources, premise);
}

Premise state_allows(Store *store, const Decoder *d, Premise premise) {
    bool beside_transaction = d->m->transactions.count > 0;
    uint64_t called = 0, touched = 0;
    Premise allowed = premise;
    for (size_t i = 0; i < d->tokens.count; i++) {
        const Token *token = d->tokens.items[i];
        bool inside = token->transaction->parent != NULL;
        Premise own = inside ? token_allows(d->m, token) : premise;
        allowed = MIN(allowed, own);
        if (token->state != TOKEN_RACING)
            continue;
        beside_transaction = beside_transaction || token->at->instruction == DO_ATOMIC;
        if (token->at->instruction == DO_CALL &&
            call_class(token_call(d->m, token)) == CLASS_METHOD)
            *(inside ? &touched : &called) |=
                resource_bit(method_resource(token_call(d->m, token).callee));
    }
    touches_allow(store, touched, premise);
    Premise beside = plain_calls_allow(store, beside_transaction ? called : 0, premise);
    return MIN(allowed, beside);
}

Premise orphans_allow(const Encoder *e) {
    for (size_t i = 0; i < e->orphans.count; i++)
        if (e->orphans.items[i]->transaction->status == TRANSACTION_COMMITTED &&
            is_racing_write(e->m, e->orphans.items[i]))
            return PREMISE_NONE;
    return PREMISE_SINGLE;
}

bool bodies_have_halted(const Machine *m) {
    for (size_t i = 0; i < m->transactions.count; i++) {
        const Transaction *t = m->transactions.items[i];
        if (t->status != TRANSACTION_RUNNING || t->parent->parent || t->holders > 1 ||
            t->region->count > 0)
            return false;
    }
    return true;
}

static void abort_conflicts(Machine *m) {
    for (size_t i = 0; i < m->transactions.count;) {
        if (try_grafts(m, m->transactions.items[i]) != GRAFTS_CONFLICT) {
            i++;
            continue;
        }
        race_abort(m, m->transactions.items[i]);
        settle_machine(m);
        i = 0;
    }
}

/* Every older version then has rank 0. The order is that of their places, and not of their ages. */
static void begin_again(Encoder *e) {
    Machine *m = e->m;
    e->members.count = 0;
    FOR_MEMBERS (member, m->root) {
        if (member->inner && member->inner->kind == REGION_TRANSACTION) {
            member->inner->transaction->number = 0;
            VEC_PUSH(&e->members, member);
        }
    }
    sort_members(e, e->members.items, e->members.count);
    for (size_t i = 0; i < e->members.count; i++) {
        m->transactions.items[i] = e->members.items[i]->inner->transaction;
        m->transactions.items[i]->initial = ++m->outside->last_child;
    }
    for (size_t i = 0; i < m->transactions.count; i++)
        for (const Context *p = m->transactions.items[i]->participants; p; p = p->outer)
            tree_advance(&m->resources.items[small_of(p->slot.response)], m->outside,
                         m->outside->last_child);
}

static bool conflicts_are_stable(const Machine *m) {
    for (size_t i = 0; i < m->transactions.count; i++)
        for (const Context *p = m->transactions.items[i]->participants; p; p = p->outer)
            if (!has_stable_conflicts(
                    m->resources.items[small_of(p->slot.response)].entries.items[0].state.maker))
                return false;
    return true;
}

void forget_versions(Encoder *e) {
    if (!conflicts_are_stable(e->m))
        return;
    abort_conflicts(e->m);
    if (e->m->transactions.count > 0)
        begin_again(e);
}
