/* Calls that a run has carried out elsewhere: by another thread, another rank or the host. The
 * token of such a call stays in its region, so that the region does not halt, and can be killed.
 * The machine owns its errands, and borrows its couriers. Only the machine's thread uses either. */
#pragma once

#include "semantics/machine/machine.h"

struct Scheduler;

/* Each function may be NULL. */
struct Courier {
    /* Whether it has taken the token. The function's call is in m->slots. */
    bool (*take_function)(Courier *courier, Token *token, const Function *function);
    bool (*take_external)(Courier *courier, Token *token, SiteCall call);
    /* The errand's token has been killed. */
    void (*dismiss)(Courier *courier, uint32_t errand);
    /* Between rounds, brings in what has come back. Returns whether anything has. */
    bool (*deliver)(Courier *courier, struct Scheduler *scheduler, bool idle);
    Courier *next;
};

/* It is asked before those that were added earlier. */
void add_courier(Machine *m, Courier *courier);
bool offer_function(Machine *m, Token *token, const Function *function);
bool offer_external(Machine *m, Token *token, SiteCall call);
/* Whether the callee and the arguments in m->slots are all responses. */
bool call_is_closed(const Machine *m);

/* For a token that has kept its call. The number is small, and is used again after the errand. */
uint32_t errand_begin(Machine *m, Token *token, Courier *courier);
static inline Token *errand_token(const Machine *m, uint32_t errand) {
    return m->errands.items[errand].token;
}
void errand_rest(Machine *m, uint32_t errand, bool rests);
void errand_publish(Machine *m, uint32_t errand, Value v, uint32_t version);
/* The call halts, with the error unless that is STOP. */
void errand_end(Machine *m, uint32_t errand, Value error, uint32_t version);

void errand_killed(Machine *m, uint32_t errand);
/* Tells the couriers of the errands that have been killed. This must come before they deliver. */
void dismiss_killed(Machine *m);
/* At the end of a run. */
void dismiss_all(Machine *m);

/* On a confined machine: whether a call that is not pure is more than it can do by itself. */
bool needs_home(const Machine *m, SiteCall call);
static inline void wait_for_home(Machine *m, Token *token) {
    token->state = TOKEN_PENDING;
    m->wants_home = true;
}
