/* The pending steps of a decoded state, for fairness. The caller frees the list. */
#pragma once

#include "explore/machine/actions.h"

/* For a transaction's end, the token is its saved one. */
typedef struct {
    Token *token;
    uint64_t name;
} WaitingStep;

typedef VEC(WaitingStep) Waiting;

/* `threads` are those that were decoded. */
Waiting list_waiting(const Decoder *d, const uint32_t *threads);
/* The token whose step the action is; NULL for the clock's, and for safe steps. */
const Token *mover_of_action(const Decoder *d, Action action);
