/* What could move within a term, remembered for each term, so that finding a step does not take a
 * visit to every thread.
 *
 * A term's *places* are its running parts other than `|`, `>x>`, versions, clocks and `stop`, each
 * before its own parts. So a place has the same number however the term is arranged. Outlooks
 * borrow their reducer, and own their table. */
#pragma once

#include "explore/reduce/reducer.h"
#include "semantics/rules/focus.h"

/* The other bits stand for keys, several for each. */
enum {
    HOLDS_SAFE = 1,  /* a step that is safe whatever surrounds the term */
    HOLDS_OFFER = 2, /* a value that the term could publish */
    HOLDS_OTHER = 4, /* any other step that may have no mark */
    HOLDS_NAME = 8,  /* a handle or a transaction */
    HOLDS_KINDS = 15,
};

typedef struct {
    uint64_t holds;
    uint32_t places;
    bool known;
} Outlook;

typedef struct {
    Reducer *reducer;
    VEC(Outlook) by_term;
} Outlooks;

Outlook outlook_of(Outlooks *outlooks, const Term *term);
/* What it holds beyond its parts. */
uint64_t own_holdings(Outlooks *outlooks, const Term *term);

static inline uint32_t places_in(Outlooks *outlooks, const Term *term) {
    return outlook_of(outlooks, term).places;
}

bool is_place(const Term *term);
/* How many of the term's places come before that part. */
uint32_t places_before(Outlooks *outlooks, const Term *term, size_t part);
uint32_t focus_place(Outlooks *outlooks, const Focus *at);
/* The term must have that place. */
const Focus *focus_at(Outlooks *outlooks, const Term *term, uint32_t place);

#define NO_PLACE UINT32_MAX

/* The places that hold any of the bits; and if `key` is not 0, only those that have it. */
typedef struct {
    uint64_t bits;
    uint32_t key;
} Quarry;

Quarry quarry_of_mark(uint64_t mark);
Quarry quarry_of_handle(Name k);
/* The first from `from` on, and the last before `end`; or NO_PLACE. */
uint32_t next_place(Outlooks *outlooks, const Term *term, Quarry sought, uint32_t from);
uint32_t previous_place(Outlooks *outlooks, const Term *term, Quarry sought, uint32_t end);
/* Where a safe step starts, or else a publication of the whole. The term must hold one. */
uint32_t safe_place(Outlooks *outlooks, const Term *term);
