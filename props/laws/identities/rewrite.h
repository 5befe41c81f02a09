/* Rewriting schemas by proved lemmas, left to right. A Rewriter owns its cache and borrows the
 * lemmas, whose terms may belong to another program. */
#pragma once

#include "props/laws/identities/schema.h"

/* How closely the left side of a pair follows the right. */
typedef enum {
    MATCH_STRONG,    /* step for step */
    MATCH_EXPANSION, /* the same, but the left side may take more internal steps */
    MATCH_WEAK,      /* up to internal steps: the equality of laws */
} Closeness;

typedef struct {
    const Term *from, *to;
    Closeness closeness; /* never MATCH_WEAK */
} Lemma;

typedef struct {
    bool par_is_multiset; /* `|` commutes, associates and has `stop` as its unit */
    VEC(Lemma) list;
} Lemmas;

typedef struct {
    Schemas *schemas;
    const Lemmas *lemmas;
    Closeness loosest; /* of the lemmas to use */
    Ids results;       /* by a term's id: one more than its result's */
    size_t applied, depth;
} Rewriter;

/* Any result is sound, so it simply stops early on a term that grows too large. */
const Term *rewriter_apply(Rewriter *rewriter, const Term *term);
void rewriter_free(Rewriter *rewriter);
