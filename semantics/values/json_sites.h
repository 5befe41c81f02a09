/* ReadJSON and WriteJSON: objects are records, and arrays are lists. Answers belong to the heap. */
#pragma once

#include "semantics/values/site.h"

/* The deepest that Jansson reads, and so the deepest that is written. */
enum { DEEPEST_JSON = 2048 };

Answer read_json(Heap *heap, SiteCall call);
Answer write_json(Heap *heap, SiteCall call);
