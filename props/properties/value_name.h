/* Turns the values that a property is written with into the names of value_match.h. The program's
 * arena owns the names. */
#pragma once

#include "props/properties/property.h"

/* False if the text is no value that the program could publish. */
bool name_value(Program *program, Chars text, Chars *name);
/* Reads `[1], [2, 3]`. Returns how many lists there are, or 0 if the text is something else. */
size_t name_multisets(Program *program, Chars text, const TextList **multisets);
