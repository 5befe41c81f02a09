/* Orc's `=` and its ordering. Nothing here keeps memory. */
#pragma once

#include "semantics/values/value.h"

bool value_equal(Heap *heap, Value a, Value b);
/* False if the two have no order; else sets `order` to -1, 0 or 1. */
bool value_order(Heap *heap, Value a, Value b, int *order);
