/* Runs the machine for one thread of a search: decodes a state, takes an action, and encodes the
 * result. A Core borrows the engine and the store. It owns its machine, and the parts that it has
 * added to the store. */
#pragma once

#include "explore/engine.h"
#include "explore/machine/actions.h"
#include "explore/machine/encode/encode.h"
#include "explore/machine/snapshots/bodies.h"
#include "explore/machine/snapshots/shelter.h"
#include "explore/machine/stubborn_tokens.h"

/* The most steps that one transition stands for. */
enum { LONGEST_CHAIN = 8 };

typedef struct {
    Engine *engine;
    Store *store;
    Machine *m;
    Arena arena;
    Encoder encoder;
    Decoder decoder;
    Actions actions;
    BodyRuns runs;
    Stubborn stubborn;
    Shelter shelter;
    Foresight foresight;
    Parted result;
    Ids items;
    VEC(uint64_t) followed; /* the names of the pending steps that have turns */
    Fates fates;            /* of those, at the last step */
    bool follows;           /* whether to work them out */
    bool outlining;         /* it only looks for a step again, which cannot bear on the premise */
    bool decoded;           /* the machine holds the state last surveyed, untouched */
} Core;

/* It takes over the machine. */
void core_init(Core *core, Engine *engine, Store *store, Machine *m);
void core_free(Core *core);

static inline bool core_reduces(const Core *core) { return core->engine->reduction == REDUCE_FULL; }

static inline Premise core_premise(const Core *core) {
    return core_reduces(core) ? core->engine->premise : PREMISE_NONE;
}
/* Withdraws the engine's premise if it is above this one. Returns whether it stands. */
bool core_allow(Core *core, Premise allowed);

/* These leave the new state in `result`, add to `marks` unless that is NULL, and return the
 * output. core_perform takes one of the actions of the state last surveyed. */
Output core_start(Core *core, Marks *marks);
Output core_perform(Core *core, const Parted *state, Action action, Marks *marks);
/* For a begin, the present one of `runs`. False if that withdraws the premise, or the budget stops.
 */
bool core_run_body(Core *core, const Parted *state, Action begin, Marks *marks, Output *output);
/* Lists the state's actions in `actions`, and returns its status. */
Status core_survey(Core *core, const Parted *state);

typedef enum {
    ACCESS_BLOCKS,
    ACCESS_LOCAL, /* it changes its thread and its resource, and nothing else */
    ACCESS_WIDE,
} AccessKind;

/* A tree, and its resource's place in the skeleton. */
typedef struct {
    uint32_t place, tree;
} PlacedTree;

/* What an access does. It depends only on the skeleton, the thread and some trees: that of its
 * resource, those that the body of an `atomic` consults, or none. The core owns the lists. */
typedef struct {
    AccessKind kind;
    bool leaves_home; /* no thread is left where this one was */

    Output output;
    const PlacedTree *trees; /* those, in order, as it leaves them */
    size_t tree_count;
    WordList threads;
    uint64_t dropped;       /* resources that the thread held and its successors do not */
    uint64_t read, written; /* by a body */
    const uint64_t *marks;  /* those that are required, and then the hints */
    size_t mark_count, hint_count;
    const Fate *fates; /* of the thread's pending steps, if the watch is fair */
    size_t fate_count;
} AccessResult;

AccessResult core_try_access(Core *core, const Parted *state, uint32_t thread,
                             const Access *access);
Output core_join_outputs(Core *core, Output first, Output second);
