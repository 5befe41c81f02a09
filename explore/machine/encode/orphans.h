/* The calls that a kill has left behind. The encoder owns the list. */
#pragma once

#include "explore/machine/encode/encoder.h"

/* Drops the calls left behind that can no longer matter, and lists the others. */
void find_orphans(Encoder *e);
