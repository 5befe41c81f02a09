/* All that the search knows of a transition system. An engine owns its states and its outputs, and
 * is freed through engine_free. */
#pragma once

#include "explore/marks.h"
#include "explore/output.h"

/* A canonical state. Two keys are equal only if their states are, so an engine interns the parts
 * of a state and packs their numbers; it never hashes. */
typedef uint64_t StateKey;

typedef struct {
    StateKey state;
    Output output;
} Successor;

typedef VEC(Successor) Successors;

typedef enum { STATUS_RUNNING, STATUS_HALTED, STATUS_BLOCKED } Status;

typedef struct Engine {
    /* Running, unless the execution ends here. With no state it gives the one first state. It is
     * meaningless if the budget stops meanwhile, but there is always a first state. */
    Status (*expand)(struct Engine *engine, const StateKey *state, Successors *out);
    /* Adds the marks of a transition that `expand` gave. */
    void (*outline)(struct Engine *engine, const StateKey *state, Successor successor, Marks *out);
    void (*free)(struct Engine *engine);
    Budget *budget;
    Outputs outputs;
    atomic_bool sampled; /* some call's results were sampled, not listed */

    /* An engine that has this can expand states on several threads at once. If `*partial` is set it
     * may give only some successors that stand for all, and otherwise it clears that. */
    Status (*expand_as)(struct Engine *engine, size_t worker, StateKey state, bool *partial,
                        Successors *out);
    size_t workers;
    bool always_shares; /* even a few states, so that small programs test the sharing */
} Engine;

static inline void engine_free(Engine *engine) {
    outputs_free(&engine->outputs);
    engine->free(engine);
}

static inline const char *status_name(Status status) {
    static const char *const names[] = {"running", "halted", "blocked"};
    return names[status];
}
