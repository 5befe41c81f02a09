/* Not for programs. A search makes one for each property that looks at the state, to hold the
 * values of the names that it uses. It has no methods, and is never dropped. */
#include "semantics/resources/ref.h"

static Effect watch_create(Heap *heap, SiteCall call) {
    return creates(RULE_LIBRARYSITE,
                   (State){.contents = value_tuple(heap, call.arguments, call.count)});
}

const ResourceType watch_type = {ref_rank, ref_merge, watch_create, NULL, ref_print};
