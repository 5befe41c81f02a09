/* The programs of one shard of a campaign, in order. A Supply borrows the campaign, and owns its
 * tables. Zeroed but for the campaign and the budget, it is at the start. */
#pragma once

#include "props/hunt/campaign.h"
#include "props/hunt/generator/generate.h"

typedef struct {
    const Campaign *campaign;
    const Budget *budget;
    uint64_t drawn, drawn_of[3];
    bool is_mixture; /* the last program is one of random_mixture's */
    Enumeration enumeration;
    Keys hashes;   /* of the random programs so far, in every shard */
    Texts texts;   /* or the enumerated ones */
    size_t number; /* of the last program in the whole campaign, from 1 */
    HuntEnd end;
} Supply;

/* Makes the next program in the arena, and puts its source in `text`. NULL if there is none, and
 * then `end` says why. */
const Sketch *supply_next(Supply *supply, Arena *arena, Text *text);
void supply_free(Supply *supply);
