/* The transaction tree of a scene, as in 6.2.1, added to the labeller's drawing. */
#pragma once

#include "graphs/labels.h"

/* A box for each transaction and for the root, and in it a node for each resource that has states
 * or a boundary there. An edge bears the initial version of the child. */
void draw_transaction_tree(Labeller *labeller);
