/* The search for an instance of a law on which the engine tells the sides apart. A Refuter borrows
 * the law and the finding, to which it adds its count and its witness, and owns its instances. */
#pragma once

#include "props/laws/finding.h"
#include "props/laws/identities/behaviour.h"
#include "props/laws/identities/instances.h"

typedef struct {
    LawFile *file;
    const Law *law;
    LawFinding *finding;
    Random random;
    size_t most_states; /* of one instance */
    Arena arena;
    Instances *lists; /* by placeholder */
    Instance *chosen;
    size_t *places; /* how far the simplest-first order has got */
    Purity purity;
    bool all_tried;
    bool met_pure_site;
    size_t work, cut_short;
} Refuter;

Refuter refuter_new(LawFile *file, const Law *law, LawFinding *finding, uint64_t seed,
                    size_t most_states);
void refuter_free(Refuter *refuter);

/* Each tries at most this many more instances, or until it has followed that many more steps.
 * True once it has a counterexample, which it then makes as simple as it can. */
bool refute_in_order(Refuter *refuter, size_t instances, size_t steps);
bool refute_at_random(Refuter *refuter, size_t instances, size_t steps);
/* Once it has a counterexample: whether that and the first instances tell the sides apart no more
 * when built-in pure sites answer silently. */
bool rests_on_pure_sites(Refuter *refuter, size_t instances, size_t steps);
/* Starts the order again, and follows each instance to this many states. */
bool refute_further(Refuter *refuter, size_t states, size_t steps);
