/* Shrinks a generated program for as long as it keeps some quality. The given arena owns the
 * sketches that are made. */
#pragma once

#include "props/hunt/generator/generate.h"
#include "support/budget.h"

typedef struct Quality {
    bool (*holds)(struct Quality *quality, const char *source);
} Quality;

/* The result has the quality, if `sketch` has. Unless the budget stops first, it loses it when any
 * part is replaced by a part of that part, by a simpler leaf, or by a simpler form around some of
 * the same parts. */
const Sketch *shrink(Arena *arena, const Budget *budget, const Sketch *sketch, Quality *quality);
