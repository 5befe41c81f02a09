/* What Cell (7.7.3) and the library's resources take over from Ref. Nothing here keeps memory. */
#pragma once

#include "semantics/resources/resource.h"

uint64_t ref_rank(State q);
Merge ref_merge(Heap *heap, State s, State p, State c);
Effect read_site(State q);
void ref_print(Text *out, State q);
