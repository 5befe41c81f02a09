/* What a scheduler or a search may make happen where the machine has stopped. After any of these,
 * machine_drain takes the steps that follow. The machine owns all that they make. */
#pragma once

#include "semantics/machine/calls.h"

/* For a racing token at a call: in how many ways it could be processed. */
size_t call_choices(Machine *m, const Token *token);
/* Whether race_call would do anything. */
bool can_race_call(Machine *m, const Token *token);
/* Processes the call, or has it take its place in line; issues a call of an external site; or, for
 * Abort, aborts the transaction. */
void race_call(Machine *m, Token *token, size_t choice);
/* For a call of CLASS_CHANCE. */
void race_call_with(Machine *m, Token *token, Answer w);
/* Whether the call is from a transaction that is over, and so will never be processed. */
bool is_too_late(Machine *m, const Token *token);
void join_line(Machine *m, Token *token);
/* The first in the resource's line that could be processed, or NULL. */
Token *first_to_serve(Machine *m, Resource *tree);

/* Forgets a call that was left behind. */
void drop_orphan(Machine *m, Token *token);

/* For a dormant token: it can halt by its `choice`th argument if that is `stop`. */
bool can_race_halt(const Token *token, uint32_t choice);
void race_halt(Machine *m, Token *token, uint32_t choice);

void race_begin(Machine *m, Token *token);
/* The body must have halted, and the grafts must commit. */
void race_commit(Machine *m, Transaction *transaction);
void race_abort(Machine *m, Transaction *transaction);

/* NULL if no timer is running. */
const Token *earliest_timer(Machine *m);
/* Moves the clock to `now`, and answers the timers that are due. */
void race_tick(Machine *m, Value now);
/* The time that the virtual clock would go to; STOP if something under it can move. */
Value virtual_tick_time(Machine *m, const Region *clock);
bool awaits_time(const Token *token, const Region *clock, Value time);
/* `chosen` awaits that time, and gets `true`. */
void race_virtual_tick(Machine *m, Region *clock, Token *chosen);
