/* The premise that a program has snapshot isolation, and the canonical states that it allows.
 * docs/reductions.md gives the argument. Nothing here keeps memory. */
#pragma once

#include "explore/machine/decode.h"
#include "explore/machine/encode/encoder.h"

/* Whether a search may start out with it. */
bool may_presume_isolation(const Program *program);
/* Each records what it is shown, and returns whether the premise still stands: the plain calls of a
 * decoded state, or the resources that a body has touched. */
bool admit_plain_calls(Store *store, const Decoder *d);
bool admit_touched(Store *store, uint64_t resources);

/* Whether every transaction is outermost, has left no call behind, and only waits to commit or to
 * abort. */
bool bodies_have_halted(const Machine *m);
/* Then: aborts those that conflict, and has the others begin again, now, with what they have
 * written. */
void forget_versions(Encoder *e);
