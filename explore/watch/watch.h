/* What a property that looks at states, or at the order of steps, asks of an engine, and what the
 * engine gives it. The caller owns all of these. */
#pragma once

#include "explore/outline.h"

#include "semantics/resources/resource.h"
#include "semantics/syntax/term.h"

typedef struct {
    const Term *goal; /* with the watchers in it */
    size_t watchers;
    bool ordered;      /* the order of the steps that it can see matters */
    bool publications; /* it sees those too */
    bool fair;         /* it will ask whose turn each step is */
} Watch;

/* The resources, as a read outside every transaction finds them. */
typedef struct Sight {
    /* False unless there is exactly one current state. */
    bool (*look)(const struct Sight *sight, Name resource, State *out);
    size_t names; /* every resource's is below this */
} Sight;

/* It is shown a state's resources, and the contents of its watchers: a number, and then values. */
typedef struct Viewer {
    void (*see)(struct Viewer *viewer, const Sight *sight, const Values *watchers);
} Viewer;

/* A pending step. Two with one name are alike in all that can follow. */
typedef struct {
    uint64_t name;
    bool enabled;
} Turn;

/* The name of a pending step once it has been taken, or has been killed. */
#define TURN_OVER UINT64_MAX

typedef struct {
    uint64_t from, to;
} Fate;

/* One way to a successor. Pending steps for which it has no fate keep their names. */
typedef struct {
    uint64_t state;
    uint32_t output;
    uint32_t fates_end;
} Passage;

/* One of the passages to a successor, counting from 0, whose marks are wanted. */
typedef struct {
    uint64_t state;
    uint32_t output, ordinal;
    Marks *marks; /* NULL if none is */
} Sought;

typedef struct {
    Sought sought;
    VEC(Turn) turns;
    VEC(Passage) passages;
    VEC(Fate) fates;
} Turns;

static inline void add_passage(Turns *turns, uint64_t state, uint32_t output, const Marks *marks) {
    Sought *sought = &turns->sought;
    VEC_PUSH(&turns->passages, (Passage){state, output, (uint32_t)turns->fates.count});
    if (sought->marks && sought->state == state && sought->output == output &&
        sought->ordinal-- == 0)
        marks_add(sought->marks, marks);
}

static inline void turns_free(Turns *turns) {
    VEC_FREE(&turns->turns);
    VEC_FREE(&turns->passages);
    VEC_FREE(&turns->fates);
}
