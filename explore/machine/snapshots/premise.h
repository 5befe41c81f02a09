/* The premises about a program's transactions, and the canonical states that they allow.
 * docs/reductions.md gives the arguments. Nothing here keeps memory. */
#pragma once

#include "explore/machine/decode.h"
#include "explore/machine/encode/encoder.h"

Premise first_premise(const Program *program, const Watch *watch);

/* Each gives the first premise that is still worth trying. This is for a token in a transaction. */
Premise token_allows(Machine *m, const Token *token);
/* These also record what they are shown, for the premises under which it could matter: the tokens
 * of a decoded state; plain calls beside a transaction; the resources that a body has touched. */
Premise state_allows(Store *store, const Decoder *d, Premise premise);
Premise plain_calls_allow(Store *store, uint64_t resources, Premise premise);
Premise touches_allow(Store *store, uint64_t resources, Premise premise);
/* For the calls left behind that the encoder has kept. */
Premise orphans_allow(const Encoder *e);

/* Whether every transaction is outermost, has left no call behind, and only waits to commit or to
 * abort. */
bool bodies_have_halted(const Machine *m);
/* Then, if each conflict would stay one: aborts those that conflict, and has the others begin
 * again, now, with what they have written. */
void forget_versions(Encoder *e);
