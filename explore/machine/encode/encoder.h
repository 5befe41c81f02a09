/* The encoder's working space. Each of its files uses only those before it: isolation, threads,
 * partition, footprint, orphans, trees, encode. An Encoder borrows the machine, the store and the
 * arena, and owns the rest. */
#pragma once

#include "explore/machine/futures/foresight.h"
#include "explore/machine/store.h"

typedef VEC(Member *) Members;
typedef VEC(Fate) Fates;

/* The names of pending steps: of a thread's token, and of a transaction's end. */
static inline uint64_t turn_of_token(uint32_t thread, size_t token) {
    return key_pair(thread, (uint32_t)token);
}
static inline uint64_t turn_of_end(const Transaction *transaction) {
    return key_pair(0, transaction->number);
}
/* A member of a shared region, and the thread that it falls in. */
typedef struct {
    Member *member;
    uint32_t leader; /* the index of another in the thread, or its own */
} Top;

typedef struct {
    Machine *m;
    Store *store;
    Arena *arena; /* for new parts */
    Foresight *foresight;
    bool partial; /* the machine holds one thread only, so no resource may be dropped */

    bool plain; /* for an audit: it forgets only dead variables, and versions but for their ranks */
    bool orderly;  /* no write lands after its commit */
    bool heedless; /* no plain call will write, so no version outside the transactions matters */
    bool shares;   /* it may share regions though the program has `atomic` */
    size_t crowd;  /* how many tokens must race in a region for it to be shared */
    size_t most_members; /* of all regions */
    VEC(Region *) shared;
    VEC(Transaction *) transactions; /* by number, the root first */
    VEC(Top) tops;
    TokenList orphans;
    TokenList tokens, saved; /* of the part being written, in order */
    Members members;
    Ids words, resources;
    Holdings holdings;                     /* of the part being written */
    Values held;                           /* by all parts */
    uint32_t regions, frames, definitions; /* numbered so far in this part */
    bool calls_unknown;
    uint64_t stored, watched;
    size_t watchers;
    Fates fates;         /* for each token that has a turn: that, and its name now */
    Footprint footprint; /* of the skeleton */
    Ids reached;
    VEC(State) states;

    const Transaction *holder; /* of the values being written; NULL if that is not known */
    VEC(uint64_t) reaches;     /* by outermost transaction: the resources that its tokens hold */
    uint64_t exposed;          /* resources that something else may touch */
} Encoder;

static inline void put(Encoder *e, uint32_t word) { VEC_PUSH(&e->words, word); }
