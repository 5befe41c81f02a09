/* The moves that a settled configuration is waiting to make, each of which keeps its identity while
 * others are made. All of it lives in the rules' scratch arena, but for the numbers in `names`. */
#pragma once

#include "explore/reduce/trail.h"
#include "explore/tour/impact.h"

typedef enum {
    PENDING_CALL,   /* to be issued and processed */
    PENDING_ANSWER, /* a call that has been issued */
    PENDING_BEGIN,
    PENDING_END,  /* by commit or by abort */
    PENDING_KILL, /* a value that ends a pruning */
    PENDING_HALT, /* OTHERH or PRUNEZ, where HALTARG has a choice */
} PendingKind;

#define NO_PENDING UINT32_MAX

typedef struct {
    PendingKind kind;
    const Focus *at;   /* NULL for a call that was left behind */
    const Event *call; /* as it is, or would be, issued */
    Path path;         /* for an end, the transaction's own */
    Causes causes;
    Places around; /* the transactions and prunings that could kill it, outermost first */
    uint32_t key;  /* equal for twins */
    bool enabled;
    bool in_conflict, body_halted, abort_called; /* for an end */

    uint32_t earlier; /* its index one move ago, or NO_PENDING */
    uint32_t born;    /* how many moves had been made when it arose */
    bool asleep;      /* whatever could follow it from here is found elsewhere */
    bool prepared;    /* it has its ways */
    Impact impact;
    const Move *ways;
    size_t way_count;
} Pending;

/* The right side of a pruning. */
typedef struct {
    Place place;
    Path path;
    const Term *prune;
} Pruning;

typedef struct {
    Pending *items;
    size_t count;
    const Pruning *prunings;
    size_t pruning_count;
} Prospect;

/* Those within the transaction at `scope`, in an order that depends only on the moves so far. */
Prospect list_pendings(Rules *rules, Words *names, Configuration at, Path scope);
/* Sets `earlier`, given the move between the two. Where twins cannot be told apart, all are new. */
void match_pendings(Prospect *now, const Prospect *before, uint32_t taken);
/* Whether it, or a twin, has changed or gone. */
bool pruning_has_changed(const Prospect *before, const Prospect *now, const Pruning *pruning);
/* How many prunings have the place. */
size_t prunings_at(const Prospect *prospect, Place place);

/* Adds each way to make the move, up to the steps that are safe. */
void add_ways(Reducer *reducer, Move from, const Pending *pending, Moves *out);

static inline bool calls_method(const Pending *pending) {
    return pending->call && call_class(event_call(pending->call)) == CLASS_METHOD;
}
