/* Tokens and the tree of regions: how they are made, halt and are killed. The machine owns them. */
#pragma once

#include "semantics/machine/contexts.h"

/* A ready copy of `model`, in the region if there is one, and in no list. */
Token *token_new(Machine *m, const Token *model, Region *region);
/* Moves the token to the first of the vertices, and puts a ready copy on each of the others. */
void token_fork(Machine *m, Token *token, Edges edges);
/* Takes a value to the vertex's successor. */
void token_emit(Token *token, Value value, uint32_t version);
void token_halt(Machine *m, Token *token, uint32_t version);
void token_move(Machine *m, Token *token, Region *to);
void token_wake(Machine *m, Token *token);
void token_race(Machine *m, Token *token);
void token_await(Machine *m, Token *token, Region *cell);

/* Its kind follows from the vertex. With none it is a root, unless region_place then says
 * otherwise. */
Region *region_new(Machine *m, const Vertex *at, Region *parent, Transaction *transaction);
void region_place(Region *region, const Vertex *at, Region *parent, Transaction *transaction);

/* The region may halt for it. */
void region_leave(Machine *m, Member *member);
/* A value has left a `;`. What is still running in it passes to the region around. */
void region_dissolve(Region *region);
/* Kills everything in the region. Calls that have been issued stay behind. */
void region_kill(Machine *m, Region *region);
void cell_bind(Machine *m, Region *cell, Value w, uint32_t version);

/* The next member under `top`, a region before what is in it. Start with NULL. */
Member *region_walk(const Region *top, const Member *member);
#define FOR_MEMBERS(member, top)                                                                   \
    for (Member *member = region_walk(top, NULL); member; (member) = region_walk(top, member))

/* Counts one more, or one fewer, holder of the transaction and of those around it. */
void transaction_hold(Transaction *transaction);
void transaction_release(Machine *m, Transaction *transaction);
