/* Partial-order reduction among the tokens of a decoded state, for where threads are too coarse.
 * docs/reductions.md gives the argument. A Stubborn owns its lists. */
#pragma once

#include "explore/engine.h"
#include "explore/machine/actions.h"
#include "explore/machine/futures/actors.h"

/* The `choice` of a begin that must not commit at once, since others could come between. */
enum { KEEP_APART = 1 };

/* An actor whose actions may stand for all. */
typedef struct {
    uint32_t actor, depth;
    Intent step;
    bool whole_transaction, keep_apart, examined, usable;
    uint32_t first_need, end_need; /* the agents that must be in any set with this one */
    uint32_t seed;                 /* of the last set that it was in, plus one */
} Agent;

typedef struct {
    Cast cast;
    VEC(Agent) agents; /* the deepest first */
    Ids agent_of;      /* by actor, plus one */
    Ids needs, set, best;
    size_t misses; /* states in a row that have had no set */
    Premise premise;
    uint64_t watched;
    bool whole_bodies; /* a begin runs its body, and every body has halted */
} Stubborn;

/* Keeps some actions that stand for all, and returns whether it dropped any. */
bool keep_stubborn_actions(Stubborn *s, const Decoder *d, const Engine *engine, Actions *actions);
void stubborn_free(Stubborn *s);
