/* Tokens and regions as words, which the encoder owns. Dead variables are left out, versions become
 * ranks, and regions, frames and definitions are numbered as they are met. */
#pragma once

#include "explore/machine/encode/encoder.h"

void put_number(Encoder *e, uint64_t number);
void put_value(Encoder *e, Value v, Uses uses);
/* Starts a part, with numberings of its own. */
void begin_part(Encoder *e);
/* Sorts the members from `first` on, writes them, and takes them off the list. */
void put_members(Encoder *e, size_t first);
void put_region_head(Encoder *e, Region *region);
void sort_members(Encoder *e, Member **members, size_t count);
