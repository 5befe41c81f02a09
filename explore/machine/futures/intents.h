/* What tokens may still do to resources. Nothing here keeps memory. */
#pragma once

#include "explore/machine/futures/foresight.h"

/* Sets of places. A place is a resource, or one slot of an array; many share each bit. */
typedef struct {
    uint64_t reads, writes;
    uint64_t plain_writes; /* outside any further `atomic` */
    uint64_t lent;         /* that it may give to other code */
    uint64_t vague;        /* that it may call in any way */
    bool plain;            /* it may make some call outside any further `atomic` */
} Intent;

/* All that may still come of a token. */
Intent token_intent(Foresight *foresight, Machine *m, const Token *token);
/* The same for the saved token of a transaction. One that cannot abort will not run its fallback.
 */
Intent transaction_intent(Foresight *foresight, Machine *m, const Token *saved, bool may_abort);
/* Of the method call at which a token races. */
Intent access_intent(Machine *m, const Token *token);
/* Of the body alone, for a token at an `atomic`. */
Intent body_intent(Foresight *foresight, Machine *m, const Token *token);
/* The places that a transaction has written. */
uint64_t written_by(const Transaction *transaction);
/* The places that resources hold. Whoever reads those may do anything with them. */
uint64_t stored_resources(const Machine *m);

/* Those that watchers hold; or all, until there are this many. */
uint64_t watched_places(const Machine *m, size_t watchers);
/* Whether one writes what the other reads or writes. */
bool intents_clash(Intent step, Intent future);
