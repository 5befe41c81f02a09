/* Runs the machine for one thread of a search: decodes a state, takes an action, and encodes the
 * result. A Core borrows the engine and the store. It owns its machine, and the parts that it has
 * added to the store. */
#pragma once

#include "explore/engine.h"
#include "explore/machine/actions.h"
#include "explore/machine/encode/encode.h"
#include "explore/machine/snapshots/bodies.h"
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
    Parted result;
    Ids items;
    bool outlining; /* it only looks for a step again, which cannot bear on the premise */
    bool decoded;   /* the machine holds the state last surveyed, untouched */
} Core;

/* It takes over the machine. */
void core_init(Core *core, Engine *engine, Store *store, Machine *m);
void core_free(Core *core);

static inline bool core_reduces(const Core *core) { return core->engine->reduction == REDUCE_FULL; }

static inline bool core_presumes(const Core *core) {
    return core_reduces(core) && core->engine->presumes;
}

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

/* What an access does. It depends only on the skeleton, the thread and the resource's tree. The
 * core owns the list. */
typedef struct {
    AccessKind kind;
    bool leaves_home; /* no thread is left where this one was */
    uint32_t tree;
    Output output;
    WordList threads;
    uint64_t dropped; /* resources that the thread held and its successors do not */
    uint64_t mark;
} AccessResult;

/* `place` is that of the access's resource in the skeleton. */
AccessResult core_try_access(Core *core, const Parted *state, uint32_t thread, const Access *access,
                             size_t place);
Output core_join_outputs(Core *core, Output first, Output second);
