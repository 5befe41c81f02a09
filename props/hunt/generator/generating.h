/* What the generators share. A Generator borrows all that it points to. */
#pragma once

#include "props/hunt/generator/generate.h"

typedef struct {
    Arena *arena;
    Random *random;           /* either this, */
    Enumeration *enumeration; /* or this */
    size_t chosen;
    unsigned features;
    unsigned *weights; /* by form; NULL for those of the grammar */
} Generator;

/* Leaves out a third of the forms, and favours a few. */
Generator random_generator(Arena *arena, Random *random, unsigned features);
/* In the upper half of the sizes up to `size`. */
size_t random_size(Random *random, size_t size);
/* One that can head a sketch of that size. */
const Form *choose_form(Generator *g, Sort sort, unsigned scope, size_t size);
/* Of exactly `size` forms, using only the names in `scope` and those that it binds. */
const Sketch *grow(Generator *g, Sort sort, unsigned scope, size_t size);
/* The form with this text, around these parts. */
const Sketch *compose(Generator *g, const char *text, const Sketch *first, const Sketch *second);
static inline bool one_in(Generator *g, size_t n) { return random_one_in(g->random, n); }

/* For a size of at least SMALLEST_SCHEDULE. */
const Sketch *random_schedule(Generator *g, size_t size);
unsigned free_names(const Sketch *sketch);

/* A guess at how a sketch can end. */
typedef struct {
    bool publishes, silent;
    bool aborts;   /* it calls Abort outside any transaction of its own */
    bool writes;   /* so that a transaction around it could be in conflict */
    bool wasteful; /* some part cannot run, or a variable is bound and never used */
} Prospect;

Prospect prospect_of(const Sketch *sketch);
/* Whether a form's second part could start, after a first part with this prospect. */
bool lets_start(const Form *form, Prospect first);
