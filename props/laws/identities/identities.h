/* The verdict on an identity: a proof, a counterexample, or neither. The caller frees the finding,
 * which borrows the law's name and statement. */
#pragma once

#include "props/laws/finding.h"
#include "props/laws/identities/prover.h"

/* The budget's max_states, if it has one, is how far an instance is followed. */
LawFinding judge_identity(Prover *prover, LawFile *file, const Law *law, uint64_t seed);
