/* Carries the post over MPI, on a thread that makes all the calls between MPI_Init and
 * MPI_Finalize. A Carrier borrows the post and the invocation, and owns its thread. */
#pragma once

#include "cli/invocation.h"
#include "explore/running/ranks/post.h"

typedef struct Carrier Carrier;

/* If a rank that it needs falls silent, it reports that and ends the whole job. */
Carrier *carrier_start(Post *post, size_t rank, Invocation *invocation);
/* Returns when the master and its slaves have taken leave of each other. With `failed` it ends the
 * whole job instead. */
void carrier_stop(Carrier *carrier, bool failed);
