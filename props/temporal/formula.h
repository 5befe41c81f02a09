/* Formulas of linear temporal logic, as written. The program's arena owns them. */
#pragma once

#include "explore/watch/observer.h"

enum { MOST_FORMULA_PARTS = 200, MOST_TEMPORAL_OPERATORS = 16, MOST_ATOMS = 64 };

typedef enum {
    FORM_TRUE,
    FORM_FALSE,
    FORM_STATE,     /* {E} */
    FORM_PUBLISHED, /* published V */
    FORM_NOT,
    FORM_AND,
    FORM_OR,
    FORM_IMPLIES,
    FORM_IFF,
    FORM_ALWAYS,
    FORM_EVENTUALLY,
    FORM_UNTIL,
} Connective;

typedef struct {
    Connective connective;
    Span span;
    uint32_t left, right; /* earlier parts; a prefix operator has only the right */
    uint32_t number;      /* among the atoms of its kind, or the temporal operators */
} Subformula;

typedef struct {
    const Subformula *parts; /* the last is the whole */
    size_t count;
    Watched watched;     /* its atoms {E} */
    const Chars *values; /* the names in its atoms `published V` */
    size_t value_count;
} Formula;

/* Which atoms are true at one moment: a bit for each {E}, and then one for each `published V`. */
typedef uint64_t Letter;

/* NULL after reporting an error. */
const Formula *parse_formula(Program *program, Span text);
/* The atoms that are true while a value with this text is published. */
Letter letter_of_publication(const Formula *formula, Chars text);

static inline bool is_temporal(Connective connective) { return connective >= FORM_ALWAYS; }

/* For a part with no operand. */
static inline bool atom_is_true(const Formula *formula, const Subformula *atom, Letter letter) {
    if (atom->connective <= FORM_FALSE)
        return atom->connective == FORM_TRUE;
    return (letter >>
                (atom->number + (atom->connective == FORM_STATE ? 0 : formula->watched.count)) &
            1) != 0;
}
