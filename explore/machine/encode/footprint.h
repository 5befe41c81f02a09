/* The methods that a part of a state may still call. Nothing here keeps memory. */
#pragma once

#include "explore/machine/encode/encoder.h"

Footprint footprint_of(const Encoder *e);
