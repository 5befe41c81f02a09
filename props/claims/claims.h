/* The dissertation's claims, each judged at one step of one execution. The rules must have tracked
 * causes. A Violation points into the environment that it was found in. */
#pragma once

#include "props/claims/virtual.h"
#include "semantics/rules/orchestration.h"

typedef enum {
    CLAIM_CONSISTENCY,
    CLAIM_BUBBLE,
    CLAIM_BUBBLE_NESTED,
    CLAIM_BUBBLE_LITERAL,
    CLAIM_VERSIONS,
    CLAIM_VERSIONS_LITERAL,
    CLAIM_VERSIONS_TRANSITIVE,
    CLAIM_COHERENCE,
    CLAIM_STABLE_CONFLICT,
    CLAIM_SERIALIZABLE, /* 9.4 asks it, and does not claim it */
    CLAIM_COUNT
} Claim;

/* One bit for each claim. */
typedef unsigned Claims;

enum { CHAPTER_8_CLAIMS = (1 << CLAIM_SERIALIZABLE) - 1 };

const char *claim_name(Claim claim);
/* One sentence. */
const char *claim_statement(Claim claim);
static inline bool is_bubble(Claim claim) {
    return claim >= CLAIM_BUBBLE && claim <= CLAIM_BUBBLE_LITERAL;
}
static inline Atoms claim_atoms(Claim claim) {
    return claim == CLAIM_BUBBLE_NESTED ? ATOMS_ENCLOSING : ATOMS_INNERMOST;
}

/* For a bubble, x ⤳ y although not x ≺* y. For versions, x ≺ y, or x ≺* y, although x's version is
 * greater. For coherence, the return y did not observe the state x. For consistency, x and y are
 * rival states for the call `at`. For stable-conflict, `at` is the init of the transaction. */
typedef struct {
    bool found;
    const Event *x, *y, *at;
} Violation;

/* For any claim but stable-conflict. Serializable has no events, and is asked only of some
 * histories. */
Violation claim_in_history(const History *history, Claim claim);
Violation conflict_lost(Rules *rules, Configuration before, Configuration after);
bool runs_transaction(Rules *rules, const Term *term);

/* For any claim, after a step. */
Violation claim_at_step(Rules *rules, Claim claim, Configuration before, Configuration after);
