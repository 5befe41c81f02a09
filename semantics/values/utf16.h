/* Orc counts a string's positions in UTF-16 units, so a string may hold half of a surrogate pair.
 * The caller owns the Text. */
#pragma once

#include "support/text.h"

/* Adds a unit or a code point. The second half of a pair joins the first. */
void text_add_unit(Text *text, uint32_t unit);
/* Adds a string, joining the halves of a pair that meet at the seam. */
void text_add_joined(Text *text, Chars string);
