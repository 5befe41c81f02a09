/* From a state back to the machine. A Decoder borrows both, and owns its lists. */
#pragma once

#include "explore/machine/store.h"

typedef struct {
    Token *token;
    uint32_t place;
} InLine;

typedef struct {
    Machine *m;
    const Store *store;
    /* For the actions: a kill leaves up to this many calls behind in every combination, and in an
     * audit also those that cannot matter. */
    size_t at_once;
    bool plain;
    bool closed; /* under that premise, a call is not worth leaving if its outermost transaction
                    dies */
    TokenList tokens;        /* thread by thread, in the order of their words */
    Ids thread_of;           /* for each of those, its thread's place in the state */
    Ids transaction_threads; /* the same for each transaction that is running, by number */

    const uint32_t *at;
    VEC(Region *) shared, regions;
    VEC(Transaction *) transactions;
    VEC(Frame *) frames;
    VEC(Definition *) definitions;
    VEC(InLine) lines;

    uint32_t thread;
} Decoder;

/* If `partial`, the state lacks some threads, and something stands in for them in each shared
 * region so that it cannot halt. */
void decode(Decoder *d, const Parted *state, bool partial);
void decoder_free(Decoder *d);
