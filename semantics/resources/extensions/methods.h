/* Not in chapter 7: what the methods of Orc 2.1 and of 9.3 have in common. Those that work inside a
 * transaction are a rule of chapter 7, or halt where that would block. Their values belong to the
 * heap. */
#pragma once

#include "semantics/resources/resource.h"

/* What such a method may ask beside the state. */
typedef struct Circumstances {
    bool in_transaction;
    bool sealed;  /* in a transaction, and no write from outside can become visible any more */
    bool awaited; /* an acquire or a get is waiting in line */
} Circumstances;

static inline Effect heeding_line(Effect effect) {
    effect.heeds_line = true;
    return effect;
}

/* `plain` itself, unless the method is one that halts in place of blocking. */
Effect halting_site(const Operation *operation, Effect plain);
/* The error of a method that has no sound merge. */
Effect outside_only(const Operation *operation);
