/* To run a body at once is to rely on this: once a transaction has called a resource, no commit
 * changes its snapshot of it. That is much of what Bubble claims, so it is not assumed. It is asked
 * of the rules at each commit. Nothing here keeps memory. */
#pragma once

#include "semantics/rules/orchestration.h"

/* For an outermost transaction that can commit. It is asked as things stand, and also as if each
 * call on a participant had been the only one to advance a boundary, and for a transaction that
 * would begin now. */
bool commit_is_unseen(Rules *rules, Configuration from, const Focus *transaction);
