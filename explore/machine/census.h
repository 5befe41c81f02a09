/* How large each thing in a state of the machine is, to tell what grows. A zeroed Census is empty;
 * it owns its lists until census_free. */
#pragma once

#include "explore/machine/decode.h"

/* The likeliest cause of the others comes first. */
typedef enum {
    GROWS_LEFT_BEHIND,
    GROWS_THREADS,
    GROWS_CHANNEL,
    GROWS_PERMITS,
    GROWS_CONTENTS,
    GROWS_RESOURCES,
    GROWS_CALLS,
    GROWS_VARIABLE,
    GROWS_KINDS
} GrowthKind;

typedef struct {
    GrowthKind kind;
    const Origin *origin;
    double amount;
    Value value; /* that has it, if any */
} Measure;

/* Each measure is the greatest over the states taken in. */
typedef struct {
    Keys keys;
    VEC(Measure) measures;
    size_t tokens, most_tokens; /* in all, and in one state */
    bool has_late_calls;        /* left behind in transactions */
    Keys values;
    VEC(double) sizes;
} Census;

void take_census(Census *census, const Decoder *state);
/* NULL if it has none of that thing. */
const Measure *measure_like(const Census *census, const Census *other, size_t index);
void census_free(Census *census);
