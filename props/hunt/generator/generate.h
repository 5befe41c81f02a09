/* Generated programs: at random from a seed, or all of one size in turn. A program is a tree of
 * forms, which the given arena owns. Its size is the number of forms, and bounds every recursion
 * over it. */
#pragma once

#include "props/hunt/generator/forms.h"
#include "support/random.h"
#include "support/text.h"

enum { LARGEST_SKETCH = 200 };

typedef struct Sketch {
    const Form *form;
    const struct Sketch *parts[MOST_SLOTS];
} Sketch;

/* Of at most `size` forms. Each program draws on its own random part of the grammar, which makes
 * rare combinations likelier than drawing on all of it would. */
const Sketch *random_sketch(Arena *arena, Random *random, unsigned features, size_t size);

/* The same in the shape of a litmus test: threads that meet on a few resources, with little code
 * that cannot run. */
const Sketch *random_litmus(Arena *arena, Random *random, unsigned features, size_t size);

/* The same in the shape of a model: a few threads on a few resources of any kind, within forms that
 * can kill them, wait for them or start them again. It takes a random part of the features. */
const Sketch *random_model(Arena *arena, Random *random, unsigned features, size_t size);

enum { SMALLEST_SCHEDULE = 16 };

/* For a size of at least that. Three to five threads that mix plain calls with transactions; and
 * transactions alone, which may nest and block. */
const Sketch *random_mixture(Arena *arena, Random *random, size_t size);
const Sketch *random_closed(Arena *arena, Random *random, size_t size);

/* Zeroed but for its size, it is at the start. Owns its lists until it has run out. */
typedef struct {
    size_t size;
    Ids choices, options;
    bool started;
} Enumeration;

/* NULL once there are no more. */
const Sketch *next_sketch(Arena *arena, Enumeration *enumeration);
void enumeration_free(Enumeration *enumeration);

typedef VEC(const Sketch *) Sketches;

const Sketch *sketch_new(Arena *arena, Sketch sketch);
/* Adds the sketch and all its parts, each before its own parts. The caller frees the list. */
void sketch_parts(const Sketch *sketch, Sketches *out);
const Sketch *sketch_replace(Arena *arena, const Sketch *whole, const Sketch *part,
                             const Sketch *by);
size_t sketch_size(const Sketch *sketch);
bool sketch_has_atomic(const Sketch *sketch);
/* Whether every name that it uses is a resource or is bound. */
bool sketch_is_closed(const Sketch *sketch);
/* As source, with the declarations that it needs. */
void sketch_print(Text *out, const Sketch *sketch);
