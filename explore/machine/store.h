/* A state of the machine, as interned parts. docs/architecture.md gives the encoding.
 *
 * The skeleton is what threads share: the transactions, the shared regions and the list of live
 * resources. Each resource has a tree, and the rest is a multiset of threads. A Store owns the
 * parts and what is known of them, none of which ever moves. One thread uses it at a time. */
#pragma once

#include "semantics/machine/machine.h"

#define NO_HOME UINT32_MAX

/* The resources that some code may still call, by kind of method, as masks of resource_bit. */
typedef struct {
    uint64_t calls[USE_KINDS];
    uint64_t held;
    bool calls_unknown; /* it may call a value that it is given */
} Footprint;

/* A method call at which a thread has stopped. */
typedef struct {
    uint32_t token; /* its place among the thread's */
    Name resource;
    UseKind kind;
    bool killable;
} Access;

typedef struct {
    WordList words;
    uint32_t home; /* the shared region that it is in, or NO_HOME for a call left behind */
    bool simple;   /* all that it can do is its accesses */
    const Access *accesses;
    size_t access_count;
    Footprint footprint;
} ThreadInfo;

typedef struct {
    uint32_t parent;
    uint32_t cell; /* the innermost cell that it is or is in; 0 if there is none */
    bool has_child;
} SharedRegion;

typedef struct {
    WordList words;
    WordList resources;          /* sorted */
    const SharedRegion *regions; /* the root first, and each before its children */
    size_t region_count;
    Footprint footprint; /* of what starts when a shared `;` halts */
    uint64_t stored;     /* the resources that resources hold */
} SkeletonInfo;

typedef struct {
    Words skeletons, trees, threads;
    VEC(const SkeletonInfo *) skeleton_info; /* by id, from 1 */
    VEC(const ThreadInfo *) thread_info;
    Arena arena;
} Store;

/* Its owner frees the lists. */
typedef struct {
    uint32_t skeleton;
    Ids trees;   /* in the order of the skeleton's resources */
    Ids threads; /* sorted */
} Parted;

static inline const SkeletonInfo *skeleton_info(const Store *store, uint32_t id) {
    return store->skeleton_info.items[id - 1];
}
static inline const ThreadInfo *thread_info(const Store *store, uint32_t id) {
    return store->thread_info.items[id - 1];
}

/* The first word of a tree says whether calls wait in line at it. */
static inline bool tree_has_line(const Store *store, uint32_t tree) {
    return words_get(&store->trees, tree).items[0] != 0;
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
