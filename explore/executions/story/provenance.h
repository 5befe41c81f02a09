/* Where each step of an execution came from: within which calls of functions, and on which strand.
 * The rules keep neither, so this follows each place of the term from step to step. The caller
 * frees a Provenance, which borrows the execution's values. */
#pragma once

#include "explore/executions/execution.h"

/* One call of a function. They are numbered in order from 1, and 0 is the program itself. */
typedef struct {
    const Function *function;
    const Origin *site; /* the nearest call in the program's own text that led to it */
    uint32_t caller;    /* the nearest outside it that is `shown` */
    /* The nearest, itself included, of a function that the program names; and of those or of one of
     * the library's public ones that the program's text calls. */
    uint32_t named, shown;
    uint32_t step;
    uint32_t arguments; /* if it is shown: where they start in `arguments` */
    bool is_spawned;    /* by a class or by MakeSite, with no named call since */
} Activation;

typedef enum {
    STRAND_BRANCH,   /* of a `|` */
    STRAND_ARGUMENT, /* the right of a pruning; the next strand is its left */
    STRAND_SCOPE,
} StrandKind;

/* The way of one token from where it was made. A value takes its strand on through `>x>`. */
typedef struct {
    uint32_t parent;
    uint32_t fork; /* the first of the strands that were made with it */
    StrandKind kind;
    uint32_t activation, step;
} Strand;

typedef struct {
    uint32_t strand, activation;
} Voice;

typedef struct {
    VEC(Activation) activations;
    VEC(Strand) strands;
    VEC(Voice) voices;  /* by step */
    VEC(Voice) at_loop; /* by place, where the loop starts */
    Ids issued;         /* by handle: the step */
    Ids arguments;      /* numbers in `values` */
    Values values;      /* STOP for one that was never known */
    size_t places;      /* that it has followed to the end, which are those of the last term */
} Provenance;

/* If the budget stops, the later steps are put down to the program itself. */
Provenance provenance_of(Execution *execution);
void provenance_free(Provenance *provenance);

static inline bool is_in_library(const Origin *origin) {
    return origin && origin->span.source && origin->span.source->built_in;
}
