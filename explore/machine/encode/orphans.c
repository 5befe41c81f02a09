#include "explore/machine/encode/orphans.h"

#include "explore/late_calls.h"
#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

static bool has_older_sibling(const Machine *m, const Transaction *transaction) {
    for (size_t i = 0; m->transactions.items[i] != transaction; i++)
        if (m->transactions.items[i]->parent == transaction->parent &&
            m->transactions.items[i]->status != TRANSACTION_DEAD)
            return true;
    return false;
}

/* Nothing sees what a transaction that was aborted or killed goes on to write. Its calls can only
 * raise the boundaries above it, which matters only to an older transaction. */
static bool is_unseen(const Machine *m, const Token *token, SiteCall call) {
    const Resource *tree = &m->resources.items[method_resource(call.callee)];
    const Transaction *dead =
        use_of_site(site_of(call.callee)) == USE_READ ? token->transaction : NULL;
    for (const Transaction *t = token->transaction; t->parent; t = t->parent)
        dead = t->status == TRANSACTION_DEAD ? t : dead;
    if (!dead || use_of_site(site_of(call.callee)) == USE_OTHER ||
        program_watches_waiting(m->program))
        return false;
    for (const Transaction *t = dead; t->parent; t = t->parent)
        if (tree_boundary(tree, t->parent) < t->initial &&
            (t->status != TRANSACTION_DEAD || has_older_sibling(m, t)))
            return false;
    return true;
}

static bool still_matters(Machine *m, const Token *token) {
    if (is_too_late(m, token))
        return false;
    SiteCall call = token_call(m, token);
    if (only_answers(call, token->transaction->parent != NULL))
        return false;
    return call_class(call) != CLASS_METHOD || !token->transaction->parent ||
           !is_unseen(m, token, call);
}

void find_orphans(Encoder *e) {
    Machine *m = e->m;
    e->orphans.count = 0;
    for (size_t i = 0; i < m->racing.count; i++) {
        Token *token = m->racing.items[i];
        if (token->state != TOKEN_RACING || !is_orphan(token) || token->marked)
            continue;
        token->marked = true; /* it may be on the list twice */
        if (e->plain ? !is_too_late(m, token) && can_be_left(token_call(m, token))
                     : still_matters(m, token))
            VEC_PUSH(&e->orphans, token);
        else
            drop_orphan(m, token);
    }
    for (size_t i = 0; i < e->orphans.count; i++)
        e->orphans.items[i]->marked = false;
}
