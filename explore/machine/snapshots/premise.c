#include "explore/machine/snapshots/premise.h"

#include "explore/machine/actions.h"
#include "explore/machine/encode/threads.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

bool may_presume_isolation(const Program *program) {
    return program->has_atomic && !program->names_site[SITE_VCLOCK] &&
           !program->names_site[SITE_RTIME];
}

/* Most calls add nothing, and a write would pass the line between the cores. */
static void add_bits(_Atomic uint64_t *set, uint64_t bits) {
    if ((bits & ~*set) != 0)
        *set |= bits;
}

bool admit_plain_calls(Store *store, const Decoder *d) {
    bool beside_transaction = d->m->transactions.count > 0;
    uint64_t called = 0;
    for (size_t i = 0; i < d->tokens.count; i++) {
        const Token *token = d->tokens.items[i];
        if (token->state != TOKEN_RACING || token->transaction->parent)
            continue;
        beside_transaction = beside_transaction || token->at->instruction == DO_ATOMIC;
        if (token->at->instruction == DO_CALL &&
            call_class(token_call(d->m, token)) == CLASS_METHOD)
            called |= resource_bit(method_resource(token_call(d->m, token).callee));
    }
    add_bits(&store->called_beside, beside_transaction ? called : 0);
    return (store->called_beside & store->touched) == 0;
}

bool admit_touched(Store *store, uint64_t resources) {
    add_bits(&store->touched, resources);
    return (store->called_beside & store->touched) == 0;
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

void forget_versions(Encoder *e) {
    abort_conflicts(e->m);
    if (e->m->transactions.count > 0)
        begin_again(e);
}
