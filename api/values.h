/* Between a host's values and Orc's. */
#pragma once

#include "api/ora.h"
#include "semantics/values/value.h"

/* The value belongs to the heap. A host's value that is not well made gives an error. */
Answer value_from_host(Heap *heap, const ora_value *value);
/* An array, in one block with all its parts, which the caller frees. NULL, after stopping the
 * heap's budget, if that would be too large. */
ora_value *values_for_host(Heap *heap, const Value *values, size_t count);
/* The same for a string that is in no heap. */
ora_value *string_for_host(Chars text);
