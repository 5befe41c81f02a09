/* The encoder's working space. Each of its files uses only those before it: isolation, threads,
 * partition, footprint, orphans, trees, encode. An Encoder borrows the machine, the store and the
 * arena, and owns the rest. */
#pragma once

#include "explore/machine/store.h"

/* A value that holds resources, and what may be done with it. */
typedef struct {
    Value value;
    Uses uses;
} Holding;

typedef VEC(Holding) Holdings;
typedef VEC(Member *) Members;
/* A member of a shared region, and the thread that it falls in. */
typedef struct {
    Member *member;
    uint32_t leader; /* the index of another in the thread, or its own */
} Top;

/* The resources that the tokens within an outermost transaction hold, and hold more than once. */
typedef struct {
    uint64_t once, twice;
} Reaches;

typedef struct {
    Machine *m;
    Store *store;
    Arena *arena; /* for new parts */
    bool partial; /* the machine holds one thread only, so no resource may be dropped */

    bool plain; /* for an audit: it forgets only dead variables, and versions but for their ranks */
    size_t crowd;        /* how many tokens must race in a region for it to be shared */
    size_t most_members; /* of all regions */
    VEC(Region *) shared;
    VEC(Transaction *) transactions; /* by number, the root first */
    VEC(Top) tops;
    TokenList orphans, tokens; /* the latter: of the part being written, in order */
    Members members;
    Ids words, resources;
    Holdings holdings;                     /* of the part being written */
    Values held;                           /* by all parts */
    uint32_t regions, frames, definitions; /* numbered so far in this part */
    bool calls_unknown;
    uint64_t stored;
    Footprint footprint; /* of the skeleton */
    Ids reached;
    VEC(State) states;

    const Transaction *holder; /* of the values being written; NULL if that is not known */
    VEC(Reaches) reaches;      /* by transaction */
    uint64_t exposed;          /* resources that something else may touch */
} Encoder;

static inline void put(Encoder *e, uint32_t word) { VEC_PUSH(&e->words, word); }
