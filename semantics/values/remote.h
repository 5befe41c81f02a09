/* What may pass to a remote definition and back: any value that holds no resource. The identity of
 * a datatype's constructor has no state, and counts as none. Answers belong to the heap. */
#pragma once

#include "semantics/values/site.h"

/* The first resource within `v`, or STOP. */
Value first_resource(Value v);
/* For Remote'(name, function, arguments...): signal, or the error. */
Answer remote_arguments(Heap *heap, SiteCall call);
/* Result'(name, v): `v`, or the error. */
Answer remote_result(Heap *heap, SiteCall call);
