/* What a move reads and writes, which tells whether its order with another can matter. The items
 * live in the rules' scratch arena. */
#pragma once

#include "semantics/rules/rules.h"

/* Something that moves share. */
typedef uint64_t Place;

typedef enum {
    PLACE_NODE,        /* a resource's states and boundary at one path */
    PLACE_TRANSACTION, /* its still running */
    PLACE_PRUNING,     /* the same for the right side of a pruning */
    PLACE_INITS,       /* the next version at one path */
    PLACE_OUTPUT,
    PLACE_KINDS
} PlaceKind;

static inline Place place_at(PlaceKind kind, uint32_t name, Path path) {
    return key_pair(name, path * PLACE_KINDS + kind);
}

typedef struct {
    const Place *items;
    size_t count;
} Places;

enum { ANY_VERSION = INT32_MAX };

/* A read is of the versions below this one, and a write is at this one or later. */
typedef struct {
    Place place;
    uint32_t version;
    bool writes;
} Touch;

typedef struct {
    const Touch *items;
    size_t count;
    bool everything;
} Impact;

typedef VEC(Touch) Touches;

static inline Touch reading(Place place) { return (Touch){place, ANY_VERSION, false}; }
static inline Touch writing(Place place) { return (Touch){place, 0, true}; }

/* Empties the list. */
Impact impact_of(Rules *rules, Touches *touches);
bool impacts_clash(Impact a, Impact b);
bool impact_writes(Impact impact, Place place);
bool places_contain(Places places, Place place);
