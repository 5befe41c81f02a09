/* The resources' trees as words, less what no step can observe. The store owns them. */
#pragma once

#include "explore/machine/encode/encoder.h"

/* Lists the resources that still matter. */
void find_resources(Encoder *e);
/* Interns the trees of those. */
void put_trees(Encoder *e, Ids *trees);
