/* The OUTPUT: blocks in which Orc's test programs state their results. The program's arena owns
 * the blocks. */
#pragma once

#include "explore/search/outcomes.h"
#include "props/properties/property.h"

/* Returns how many there are. */
size_t output_blocks(Program *program, const TextList **blocks);

/* Whether a halted execution with this outcome could write the block's lines. Publications may come
 * in any order, and a line that starts with "Error:" stands for any one error. */
bool fits_block(const Outputs *outputs, const Outcome *outcome, const TextList *block);
