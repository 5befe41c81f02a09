/* Proofs of identities for all expressions. A Prover borrows the solver, and owns its lemmas. */
#pragma once

#include "props/laws/identities/law.h"
#include "props/laws/identities/rewrite.h"
#include "props/laws/solver.h"

typedef enum {
    PROOF_CHECKED,
    PROOF_NOT_FOUND,
    PROOF_GAVE_UP, /* the solver did */
    PROOF_FAILED,  /* the tool did */
} ProofStatus;

typedef struct {
    ProofStatus status;
    size_t pairs;        /* that Z3 checked, besides the lemmas' */
    const char *message; /* if it gave up or failed; valid until the prover's next use */
} Proof;

typedef struct {
    Solver *solver;
    LawFile *lemma_file;
    Terms patterns;
    Lemmas lemmas;
    bool prepared;
    ProofStatus lemma_status;
    Text message;
} Prover;

/* `lemmas` is text like lemmas.laws. They are proved when they are first needed. */
Prover *prover_new(Budget *budget, Solver *solver, const char *lemmas);
void prover_free(Prover *prover);

Proof prover_prove(Prover *prover, LawFile *file, const Law *law);
