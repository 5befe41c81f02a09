/* One thread's part of a batch: some states to expand, their successors, and the numbers of those.
 * A Share owns its lists. */
#pragma once

#include "explore/search/space.h"

/* The target of an edge to a state that --max-states leaves no room for. */
#define NO_ROOM UINT32_MAX

typedef struct {
    uint32_t first, end; /* of its successors */
    uint32_t lead; /* a later state that it leads to, or NO_KEY if that is new or it is expanded in
                      full */
    Status status : 8;
    bool partial;
} Expansion;

typedef struct {
    uint32_t first, count;
    VEC(Expansion) expansions; /* fewer than `count` if the budget stopped */
    Successors successors;
    Ids targets; /* by successor */
    KeyRange range;
    size_t transitions;
    bool has_news;    /* some state in it ends, or shows output that no edge of the graph has */
    char padding[64]; /* so that two threads never write to one cache line */
} Share;

/* Several threads may do this at once, while no state is being numbered. */
void share_expand(Share *share, const Space *space, size_t worker);
/* Fills in the targets. Several threads may do it `together`, each within its share's range. */
void share_number(Share *share, Space *space, bool together);
/* Adds the expansions to the space. Returns whether the next share may follow. */
bool share_record(const Share *share, Space *space);
void share_free(Share *share);
