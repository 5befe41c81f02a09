/* Which running transactions can still touch which resources. A resource that only they, and
 * transactions yet to begin, can touch needs its versions told apart for them alone. The encoder
 * owns the sets. */
#pragma once

#include "explore/machine/encode/encoder.h"

void begin_exposure(Encoder *e);
void expose(Encoder *e, Value v, Uses uses);
/* Once every value is exposed: forgets what no user of the resource could tell of its versions. */
void coarsen_versions(Encoder *e, Name resource);
