/* Each way that a decoded state can go on. The caller frees the list. */
#pragma once

#include "explore/machine/decode.h"

typedef enum {
    ACTION_CONTINUE, /* a long run of steps that race with nothing */
    ACTION_CALL,
    ACTION_ISSUE,
    ACTION_CHOKE,
    ACTION_HALT,
    ACTION_BEGIN,
    ACTION_COMMIT,
    ACTION_ABORT,
    ACTION_TICK,
    ACTION_VIRTUAL_TICK,
} ActionKind;

#define ANY_THREAD UINT32_MAX

/* It stays good when the same state is decoded again. */
typedef struct {
    ActionKind kind;
    uint32_t subject; /* the place of a token in the decoder's list, or a transaction's number */
    uint32_t choice;  /* for a kill, which of the calls that it could leave behind are issued */
    uint32_t thread;
} Action;

typedef VEC(Action) Actions;

void list_actions(Decoder *d, Actions *out);
/* If some lie within a transaction's body, keeps those of one. Returns whether it dropped any. */
bool keep_one_body(const Decoder *d, Actions *actions);
/* The same for a long run of safe steps. */
bool keep_safe_steps(Actions *actions);
void perform(Decoder *d, Action action);
/* Takes the steps that race with nothing, or a fair share of them if they go on and on. */
void settle_machine(Machine *m);
