#include "explore/machine/waiting.h"

#include "explore/machine/encode/encoder.h"
#include "semantics/machine/calls.h"

/* Safe steps are none, since every transition takes its share of them. */
static bool is_waiting(const Token *token) {
    return token->state == TOKEN_RACING || token->state == TOKEN_DORMANT ||
           (token->state == TOKEN_SUSPENDED &&
            is_site(context_cut(token->call, 1)->slot.response, SITE_VAWAIT));
}

Waiting list_waiting(const Decoder *d, const uint32_t *threads) {
    Waiting waiting = {0};
    for (size_t i = 0, first = 0; i < d->tokens.count; i++) {
        first = d->thread_of.items[i] == d->thread_of.items[first] ? first : i;
        if (is_waiting(d->tokens.items[i]))
            VEC_PUSH(&waiting,
                     (WaitingStep){d->tokens.items[i],
                                   turn_of_token(threads[d->thread_of.items[i]], i - first)});
    }
    for (size_t i = 1; i < d->transactions.count; i++)
        if (d->transactions.items[i]->status == TRANSACTION_RUNNING)
            VEC_PUSH(&waiting, (WaitingStep){d->transactions.items[i]->region->saved,
                                             turn_of_end(d->transactions.items[i])});
    return waiting;
}

const Token *mover_of_action(const Decoder *d, Action action) {
    if (action.kind == ACTION_COMMIT || action.kind == ACTION_ABORT)
        return d->transactions.items[action.subject]->region->saved;
    return action.kind == ACTION_CONTINUE || action.kind == ACTION_TICK
               ? NULL
               : d->tokens.items[action.subject];
}
