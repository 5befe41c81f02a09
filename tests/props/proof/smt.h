/* Reads SMT-LIB, and evaluates it where every sort is finite and every declared function is a
 * table. All values are integers; those of a datatype are interned. An Smt owns all that it
 * returns. */
#pragma once

#include "support/text.h"

typedef struct Sexp {
    uint32_t symbol; /* 0 for a list */
    size_t count;
    const struct Sexp *items;
    Chars text;
} Sexp;

typedef struct Smt Smt;

Smt *smt_new(void);
void smt_free(Smt *smt);

/* The list of all that is in the text, which must outlive it. */
const Sexp *smt_read(Smt *smt, const char *text);
const char *smt_symbol(const Smt *smt, const Sexp *sexp);

/* Takes in the definitions and the datatypes. */
void smt_load(Smt *smt, const char *text);
/* The sort has the members from 0 up to `size`. */
void smt_sort(Smt *smt, const char *sort, int size);
/* Whatever is not set is 0, or false. Unused arguments are 0. */
void smt_set(Smt *smt, const char *function, int a, int b, int c, int value);
static inline void smt_constant(Smt *smt, const char *name, int value) {
    smt_set(smt, name, 0, 0, 0, value);
}
int smt_value(Smt *smt, const char *formula);
