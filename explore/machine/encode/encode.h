/* From the machine to a canonical state, whose parts the store owns. */
#pragma once

#include "explore/machine/encode/encoder.h"

/* A state is encoded in two stages. The machine must have no ready token, and is left in an
 * equivalent state. The first is false, and stops the budget, if the state is past the limits. */
bool encode_threads(Encoder *e, Parted *out);
void encode_rest(Encoder *e, Parted *out);
void encoder_free(Encoder *e);
