/* Splits the tree of regions into a shared top and threads. A thread is some members of one shared
 * region, which no other thread's variables reach into. Any split would be sound; a good one lets
 * a step change one thread only. The encoder owns the lists. */
#pragma once

#include "explore/machine/encode/encoder.h"

/* Chooses the shared regions, and groups their members into threads. False past the limits. */
bool partition(Encoder *e);
uint32_t leader_of(Encoder *e, uint32_t top);
