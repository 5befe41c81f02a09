/* From the machine to a canonical state. An Encoder borrows the machine, the store and the arena,
 * and owns its working space. */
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

/* A state is encoded in two stages. The machine must have no ready token, and is left in an
 * equivalent state. The first is false, and stops the budget, if the state is past the limits. */
bool encode_threads(Encoder *e, Parted *out);
void encode_rest(Encoder *e, Parted *out);
void encoder_free(Encoder *e);
/* After the first stage: makes the calls within transactions that are independent of every other
 * step. False if there are none. */
bool make_isolated_calls(const Encoder *e);

/* ---- Between the encoder's files ---- */

static inline void put(Encoder *e, uint32_t word) { VEC_PUSH(&e->words, word); }
void put_number(Encoder *e, uint64_t number);
void put_value(Encoder *e, Value v, Uses uses);
/* Starts a part, with numberings of its own. */
void begin_part(Encoder *e);
/* Sorts the members from `first` on, writes them, and takes them off the list. */
void put_members(Encoder *e, size_t first);
void put_region_head(Encoder *e, Region *region);
void sort_members(Encoder *e, Member **members, size_t count);

/* Chooses the shared regions, and groups their members into threads. False past the limits. */
bool partition(Encoder *e);
uint32_t leader_of(Encoder *e, uint32_t top);

/* Drops the calls left behind that can no longer matter, and lists the others. */
void find_orphans(Encoder *e);
/* Lists the resources that still matter. */
void find_resources(Encoder *e);
/* Interns the trees of those. */
void put_trees(Encoder *e, Ids *trees);

Footprint footprint_of(const Encoder *e);

void begin_exposure(Encoder *e);
void expose(Encoder *e, Value v, Uses uses);
/* Once every value is exposed: forgets what no user of the resource could tell of its versions. */
void coarsen_versions(Encoder *e, Name resource);
