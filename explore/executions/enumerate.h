/* The finished executions of a program: how many there are, and the first few. The caller owns
 * the text and the steps. */
#pragma once

#include "explore/rules/state_engine.h"
#include "explore/search/search.h"

/* The number of paths from the first state to an ending, in decimal. False if there is no end to
 * them. Equal threads count apart only if the engine moved every thread. */
bool count_executions(const Space *space, const Shape *shape, Text *out);

/* A depth-first walk on literal terms, which stops at each finished execution in turn. It borrows
 * the engine, and owns the rest until listing_free. */
typedef struct {
    Moves moves;
    size_t next;
    ArenaMark mark;
    uint64_t place; /* its state, and the moves still to make */
    bool fruitful;
} ListingLevel;

typedef struct {
    RulesEngine *engine;
    Reducer literal;
    bool by_length; /* in order of length, since some executions never end */
    size_t length;
    VEC(ListingLevel) levels;
    Keys states, barren;
} Listing;

Listing listing_start(RulesEngine *engine, bool endless);
/* There must be another execution. Its steps are valid until the next call. STATUS_RUNNING if the
 * budget stopped first. */
Status listing_next(Listing *listing, Steps *out);
void listing_free(Listing *listing);
