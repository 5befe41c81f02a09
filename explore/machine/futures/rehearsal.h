/* Runs code on values that may be unknown, taking every branch that could be taken, and lists what
 * it may do to resources. A value that it loses track of is listed as used in every way, so an
 * unknown one owes nothing. A Rehearsal borrows the machine, and owns its scopes and lists. */
#pragma once

#include "explore/machine/futures/foresight.h"

typedef enum {
    SAMPLE_NONE, /* no value comes */
    SAMPLE_KNOWN,
    SAMPLE_PARTIAL, /* a closure, some of whose values are unknown */
    SAMPLE_UNKNOWN,
} SampleKind;

typedef struct {
    SampleKind kind;
    Value value;
} Sample;

#define UNKNOWN ((Sample){.kind = SAMPLE_UNKNOWN})
static inline Sample known_sample(Value value) { return (Sample){SAMPLE_KNOWN, value}; }

/* A context, or a callee and its arguments. */
typedef struct {
    size_t count;
    Sample samples[];
} Scope;

typedef struct Activation Activation;

typedef struct {
    Machine *m;
    Holdings holdings;
    bool gave_up;

    Arena arena;
    Value blank; /* stands in a closure for what is unknown */
    Keys listed;
    Words visits;
    Ids words;
    Activation *innermost;
    uint32_t steps, depth, runs, effects;
    bool within_atomic;
} Rehearsal;

Rehearsal rehearsal_new(Machine *m);
void rehearsal_free(Rehearsal *r);
Scope *scope_new(Rehearsal *r, size_t count);

/* Each returns what reaches the end of the code: a return, a choke or a freeze. `brought` is for
 * vertices that a token brings a value to. */
Sample rehearse(Rehearsal *r, Edges edges, const Scope *scope, Sample brought);
Sample rehearse_after_call(Rehearsal *r, const Vertex *next, const Scope *scope, const Scope *call);
Sample either(Rehearsal *r, Sample a, Sample b);
Sample lose_track_of(Rehearsal *r, Sample sample);
