/* The mapping V(v...) = w that PURESITE assumes. Answers belong to the heap. */
#pragma once

#include "semantics/values/site.h"

/* For a call of CLASS_PURE. A wrong argument, a wrong count or an uncallable value gives STOP and
 * an error. */
Answer pure_call(Heap *heap, SiteCall call);
