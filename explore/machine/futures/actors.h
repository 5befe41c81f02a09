/* The tokens under a region, what each may still do to resources, and which of them cannot move
 * until a given one has. A Cast borrows the machine, and owns its lists. It is good until the
 * machine moves. */
#pragma once

#include "explore/machine/futures/intents.h"

/* A token; or the saved token of a `;`, or of a transaction. */
typedef struct {
    Token *token;
    Region *region; /* that it stands in */
    Intent future;
    uint32_t held; /* the cast's `round`, if it is held */
} Actor;

typedef struct {
    uint32_t publishers, held, round;
} CellCount;

typedef struct {
    Foresight *foresight; /* set by its owner */
    Machine *m;
    const Region *top;
    VEC(Actor) actors; /* a token's number is its place here */
    VEC(CellCount) cells;
    Ids pending;
    uint32_t round;
} Cast;

/* `conflicts_are_gone` says that every body has halted, and that none can abort as things stand. */
void cast_gather(Cast *cast, Machine *m, const Region *top, bool conflicts_are_gone);
void cast_free(Cast *cast);
/* Holds the actor, and all that cannot make a call before it has moved. False if it could be killed
 * meanwhile. */
bool hold_behind(Cast *cast, const Actor *actor);

/* Whether the token is at a method's call that nothing in the cast can clash with or kill. */
bool races_with_nothing(Cast *cast, const Token *token);
static inline bool is_held(const Cast *cast, const Actor *actor) {
    return actor->held == cast->round;
}
