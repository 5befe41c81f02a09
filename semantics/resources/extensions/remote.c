/* Not for programs. Each call of a remote definition makes one, and calls its one method before it
 * begins. The first step refuses resources, and the second a transaction. */
#include "semantics/values/remote.h"

#include "semantics/resources/extensions/methods.h"
#include "semantics/resources/ref.h"

static Effect remote_create(Heap *heap, SiteCall call) {
    Answer checked = remote_arguments(heap, call);
    return is_stop(checked.error)
               ? creates(RULE_LIBRARYSITE, (State){.contents = call.arguments[0]})
               : refuses(checked);
}

static Effect remote_operate(const Operation *operation) {
    if (!operation->around->in_transaction)
        return reads(RULE_LIBRARYSITE, SIGNAL);
    return refuses(answer_error(operation->heap,
                                "%s is remote, so it cannot be called inside atomic",
                                value_chars(operation->q.contents).bytes));
}

const ResourceType remote_type = {ref_rank, ref_merge, remote_create, remote_operate, ref_print};
