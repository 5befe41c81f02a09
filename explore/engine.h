/* All that the search knows of a transition system. An engine owns its states and its outputs, and
 * is freed through engine_free. */
#pragma once

#include "explore/outline.h"
#include "explore/output.h"
#include "explore/watch/watch.h"
#include "semantics/rules/options.h"
#include "semantics/values/opaque.h"

/* A canonical state. Two keys are equal only if their states are, so an engine interns the parts
 * of a state and packs their numbers; it never hashes. */
typedef uint64_t StateKey;

typedef struct {
    StateKey state;
    Output output;
} Successor;

typedef VEC(Successor) Successors;

#define ANY_OUTPUT UINT32_MAX

static inline bool successor_fits(Successor successor, Successor wanted) {
    return successor.state == wanted.state &&
           (successor.output == wanted.output || wanted.output == ANY_OUTPUT);
}

typedef enum {
    REDUCE_FULL,
    REDUCE_NONE,
    REDUCE_PLAIN /* for an audit: nor does the machine cache steps, or forget what it need not */
} Reduction;

typedef enum { STATUS_RUNNING, STATUS_HALTED, STATUS_BLOCKED } Status;

/* A search that is left to choose starts on the rules, and moves to the machine if it grows. */
typedef enum { ENGINE_RULES, ENGINE_MACHINE, ENGINE_CHOSEN } EngineKind;

/* What a search takes a program with `atomic` to be like, until it sees otherwise. It tries them
 * from the last to the first. docs/reductions.md states each. */
typedef enum {
    PREMISE_NONE,
    PREMISE_NO_LATE_WRITES,
    PREMISE_CLOSED,    /* no plain call meets a transaction */
    PREMISE_SNAPSHOTS, /* and bodies only read and write */
    PREMISE_SINGLE,    /* or else each body does that to one resource */
} Premise;

typedef struct Engine {
    /* Running, unless the execution ends here. With no state it gives the one first state. It is
     * meaningless if the budget stops meanwhile, but there is always a first state. */
    Status (*expand)(struct Engine *engine, const StateKey *state, Successors *out);
    /* Adds the marks of a transition that `expand` gave. */
    void (*outline)(struct Engine *engine, const StateKey *state, Successor successor, Marks *out);
    void (*free)(struct Engine *engine);
    EngineKind kind;
    Budget *budget;
    Outputs outputs;
    Reduction
        reduction; /* a key means the same under each, so this may change between expansions */
    _Atomic StopReason doubt; /* why its transitions are not all that there could be */

    /* An engine that has this can expand states on several threads at once. If `*partial` is set it
     * may give only some successors that stand for all, and otherwise it clears that. */
    Status (*expand_as)(struct Engine *engine, size_t worker, StateKey state, bool *partial,
                        Successors *out);
    size_t workers;
    /* For one that has a watch. States with one scene have the same resources. `turns` lists the
     * pending steps, and what each transition does to them; it may leave out a successor that only
     * a partial expansion gives, unless it is `thorough`. */
    const Watch *watch;
    uint32_t (*scene)(struct Engine *engine, StateKey state);
    void (*view)(struct Engine *engine, StateKey state, Viewer *viewer);
    void (*turns)(struct Engine *engine, StateKey state, bool thorough, Turns *out);

    /* Not 0 in an audit, where small programs must show what large ones would. Even a few states
     * are then shared among the workers and have their edges skipped, none is expanded in full for
     * its number alone, and this number lowers the thresholds that no argument rests on. */
    uint32_t audited;
    bool stepwise; /* while an audit compares single steps: none is joined to a later race */

    /* An engine may withdraw: because the search has outgrown it, or because its premise
     * has proved false. Its paths so far are real, but the expansion
     * at hand is void. The search starts again on the engine that `replace` gives, and this one may
     * be gone. */
    Premise premise;
    atomic_bool withdrawn;
    struct Engine *(*replace)(struct Engine *engine);
} Engine;

static inline bool engine_keeps_order(const Engine *engine) {
    return engine->watch && engine->watch->ordered;
}

static inline bool engine_stopped(const Engine *engine) {
    return engine->withdrawn || budget_stopped(engine->budget);
}

/* `usual`, or in an audit some number from 1 up to that. */
static inline size_t engine_threshold(const Engine *engine, size_t usual) {
    return engine->audited ? 1 + hash_mix(engine->audited, usual) % MIN(usual, 3) : usual;
}

/* For after an expansion. `sampled` says that a call had more results than were listed. */
static inline void engine_note_doubt(Engine *engine, const Program *program, RuleOptions options,
                                     bool sampled) {
    bool guessed = program->heap.guess && !options.format_1;
    if (guessed ? engine->doubt != STOP_OPAQUE : sampled && !engine->doubt)
        engine->doubt = guessed ? STOP_OPAQUE : STOP_SAMPLED;
}

/* As stop_reason_text, with what the program can add. */
static inline void describe_stop(Text *out, const Program *program, StopReason stop) {
    if (stop == STOP_OPAQUE && program->heap.guess)
        describe_guess(out, &program->heap);
    else
        text_add(out, stop_reason_text(stop));
}

static inline void engine_free(Engine *engine) {
    outputs_free(&engine->outputs);
    engine->free(engine);
}

static inline const char *engine_name(EngineKind kind) {
    return kind == ENGINE_MACHINE ? "machine" : "rules";
}

static inline const char *status_name(Status status) {
    static const char *const names[] = {"running", "halted", "blocked"};
    return names[status];
}
