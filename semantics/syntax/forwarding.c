#include "semantics/syntax/forwarding.h"

/* Each has its method's name, and a prime. */
static const char *collection_helper(Site method) {
    static const char *const helpers[] = {"addAll'",      "removeAll'", "retainAll'",
                                          "containsAll'", "toArray'",   "putAll'"};
    for (size_t i = 0; i < COUNT(helpers) && site_info(method)->class == CLASS_FORWARD; i++)
        if (chars_start_with(chars_of(helpers[i]), site_info(method)->name))
            return helpers[i];
    return NULL;
}

const char *site_helper(Site site) {
    switch (site) {
    case SITE_CHANNEL_CLOSE:
    case SITE_BOUNDED_CLOSE: return "close'";
    case SITE_BOUNDED_PUT: return "boundedPut'";
    case SITE_SPLIT: return "split'";
    default: return is_collection(site_info(site)->maker) ? collection_helper(site) : NULL;
    }
}

void forward_call(Program *program, SiteCall call, Values *out) {
    Heap *heap = &program->heap;
    Site site = site_of(call.callee);
    if (site == SITE_GATHERED) {
        VEC_PUSH(out, value_item(call.callee, 0));
        VEC_PUSH(out, value_list(heap, call.arguments, call.count));
    } else if (site == SITE_SPREAD) {
        VEC_PUSH(out, call.arguments[0]);
        list_items(call.arguments[1], out);
    } else if (is_stop(program->helpers[site])) {
        VEC_PUSH(out, site_value(heap, SITE_ERROR));
        VEC_PUSH(out, answer_error(heap, "the method %s must be named in the program's text",
                                   site_info(site)->name)
                          .error);
    } else {
        VEC_PUSH(out, program->helpers[site]);
        VEC_PUSH(out, value_item(call.callee, 0));
        for (size_t i = 0; i < site_info(site)->least; i++)
            VEC_PUSH(out, call.arguments[i]);
    }
}
