/* A state of the machine, as interned parts. docs/reductions.md gives the encoding.
 *
 * The skeleton is what threads share: the transactions, the shared regions and the list of live
 * resources. Each resource has a tree, and the rest is a multiset of threads. All the threads of a
 * search use one Store at once. It owns only its indexes: a part lies in the arena of the thread
 * that added it. */
#pragma once

#include "explore/engine.h"
#include "semantics/machine/machine.h"

#define NO_HOME UINT32_MAX

/* The resources that some code may still call, by kind of method, as masks of resource_bit. */
typedef struct {
    uint64_t calls[USE_KINDS];
    uint64_t held;
    bool plain;         /* it may make some call outside any `atomic` */
    bool calls_unknown; /* it may call a value that it is given */
} Footprint;

/* A race at which a thread has stopped. */
typedef struct {
    uint32_t token; /* its place among the thread's */
    Name resource;
    UseKind kind;
    bool killable, on_slot;
    bool begins;     /* it is an `atomic`, and has no one resource */
    bool is_own;     /* it has none: a draw, or the end of a pruning within the thread */
    uint32_t choice; /* of a draw. Each is an access. */
} Access;

typedef struct {
    uint32_t home;     /* the shared region that it is in, or NO_HOME for a call left behind */
    bool simple;       /* all that it can do is its accesses */
    bool begins;       /* some of those are of an `atomic` */
    bool can_be_woken; /* by another thread, since it waits for a shared cell */
    const Access *accesses;
    size_t access_count, racers;
    bool on_its_own; /* it has accesses, and each is its own */
    Footprint footprint;
} ThreadInfo;

typedef struct {
    uint32_t parent;
    uint32_t cell; /* the innermost cell that it is or is in; 0 if there is none */
    bool has_child;
} SharedRegion;

typedef struct {
    WordList resources;          /* sorted */
    const SharedRegion *regions; /* the root first, and each before its children */

    Footprint footprint; /* of what starts when a shared `;` halts */
    uint64_t stored;     /* the resources that resources hold */
    bool has_transactions;
    uint64_t watched; /* the resources that watchers hold */
    size_t watchers;
} SkeletonInfo;

typedef struct {
    union {
        const ThreadInfo *thread;
        const SkeletonInfo *skeleton;
    };
    uint32_t count;
    uint32_t words[];
} Part;

/* Parts are numbered from 1. */
typedef struct {
    Registry skeletons, trees, threads;
    Registry bases, lists; /* the parts of keys */
    Registry results;      /* of accesses */
    Lock outputs;          /* for the engine's */
    /* The resources that bodies have touched, and those with a plain call beside a transaction. */
    _Atomic uint64_t touched, called_beside;
    _Atomic Premise allowed; /* the first that has not failed */
} Store;

void store_init(Store *store, bool shared);
void store_free(Store *store);

uint32_t part_intern(Registry *parts, Arena *arena, WordList words);
/* The same in steps, so that a new part can be described before others see it. After a 0 from
 * part_find, part_add must follow. */
uint32_t part_find(Registry *parts, WordList words, Lookup *lookup);
Part *part_new(Arena *arena, WordList words);
static inline uint32_t part_add(Lookup *lookup, const Part *part) {
    return registry_add(lookup, part) + 1;
}

static inline const Part *part_at(const Registry *parts, uint32_t id) {
    return registry_item(parts, id - 1);
}
static inline WordList part_words(const Part *part) { return (WordList){part->words, part->count}; }

/* Its owner frees the lists. */
typedef struct {
    uint32_t skeleton;
    Ids trees;   /* in the order of the skeleton's resources */
    Ids threads; /* sorted */
} Parted;

static inline const SkeletonInfo *skeleton_info(const Store *store, uint32_t id) {
    return part_at(&store->skeletons, id)->skeleton;
}
static inline const ThreadInfo *thread_info(const Store *store, uint32_t id) {
    return part_at(&store->threads, id)->thread;
}

/* For a resource that it has. */
static inline uint32_t skeleton_place(const SkeletonInfo *skeleton, Name resource) {
    uint32_t place = 0;
    while (skeleton->resources.items[place] != resource)
        place++;
    return place;
}
/* The first word of a tree says whether calls wait at it, to be served in order. */
static inline bool tree_has_line(const Store *store, uint32_t tree) {
    return part_at(&store->trees, tree)->words[0] != 0;
}

static inline void parted_free(Parted *parted) {
    VEC_FREE(&parted->trees);
    VEC_FREE(&parted->threads);
}

/* The words that start a member, and those that start a slot. */
enum { WORD_TOKEN, WORD_REGION };
enum {
    WORD_SMALL,
    WORD_OBJECT,
    WORD_LARGE,
    WORD_VERSIONED,
    WORD_SHARED,
    WORD_PRIVATE,
    WORD_DEFINITION,
    SLOT_WORDS = 8
};

/* The vertex whose `uses` say which part of a token's context is kept. */
static inline const Vertex *context_vertex(const Vertex *at, bool has_call) {
    return has_call ? at->next : at;
}
static inline const Vertex *member_vertex(const Member *member) {
    return member->token ? member->token->at : member->inner->at;
}
