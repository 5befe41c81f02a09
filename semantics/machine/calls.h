/* Calls, up to the point where they race. Shared by the machine's own files. */
#pragma once

#include "semantics/machine/regions.h"

void do_call(Machine *m, Token *token);
/* A token that stops keeps its call, from m->slots, and of its context only what comes after. */
void keep_call(Machine *m, Token *token);
/* Whether the call at `at`, in the token's context, is pure and gives a value now. */
bool answer_at_once(Machine *m, const Token *token, const Vertex *at, Slot *answered);
/* The call of a token that has stopped at one with all its values. Valid until the next call. */
SiteCall token_call(Machine *m, const Token *token);
/* Gives the token its answer. It is not put in any list. */
void token_answer(Machine *m, Token *token, Answer w, uint32_t version);
/* NULL if the token is under no virtual clock. */
Region *nearest_clock_region(const Token *token);
/* Beside the goal: a function, and its arguments. */
void start_call(Machine *m, const Value *call, size_t count, uint32_t version);
void start_timer(Machine *m, Token *token, Value deadline);

/* HALTARG */
static inline uint32_t halt_version(const Machine *m, Slot site, Slot stop) {
    return repaired(m->options, REPAIR_HALT_VERSION) ? MAX(site.version, stop.version)
                                                     : stop.version;
}

void choke(Machine *m, Token *token);

/* A call that the budget cut short has a made-up answer, so nothing is shown after a stop. */
static inline bool is_shown(const Machine *m, ShownKind kind) {
    return (m->logging || kind < SHOWN_PROCESSED) && !budget_stopped(m->heap->budget);
}

static inline void show(Machine *m, ShownKind kind, const Origin *origin, Value value) {
    if (is_shown(m, kind))
        VEC_PUSH(&m->shown, (Shown){.kind = kind, .origin = origin, .value = value});
}
void show_call(Machine *m, ShownKind kind, const Origin *origin, SiteCall call, Value response);

static inline bool is_timer(const Token *token) {
    return token->state == TOKEN_SUSPENDED &&
           is_site(context_cut(token->call, 1)->slot.response, SITE_RWAIT);
}
