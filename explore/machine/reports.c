#include "explore/machine/reports.h"

#include "semantics/values/chance.h"

static SiteCall call_of(const Shown *shown) {
    return (SiteCall){shown->site, value_items(shown->arguments), value_count(shown->arguments)};
}

void shown_items(Outputs *outputs, Heap *heap, const Shown *shown, Ids *items) {
    if (shown->kind == SHOWN_PUBLISHED)
        add_publication(outputs, heap, shown->value, items);
    else if (shown->kind == SHOWN_PRINTED && !is_stop(shown->value))
        add_printed(outputs, shown->value, items);
    else if (shown->kind == SHOWN_ERROR)
        add_error(outputs, shown->origin->span, shown->value, items);
    else if (shown->kind == SHOWN_EXTERNAL_CALL)
        add_external_call(outputs, heap, call_of(shown), items);
}

void shown_marks(const Shown *shown, Marks *marks) {
    static const MarkKind kinds[] = {[SHOWN_WAITED] = MARK_WAIT,
                                     [SHOWN_BEGAN] = MARK_INIT,
                                     [SHOWN_COMMITTED] = MARK_COMMIT,
                                     [SHOWN_ABORTED] = MARK_ABORT};
    if (shown->kind == SHOWN_PRUNED) {
        keys_intern(&marks->hints, mark_of(MARK_PRUNE, shown->origin, shown->value));
    } else if (shown->kind == SHOWN_PROCESSED) {
        SiteCall call = call_of(shown);
        bool sampled = false;
        if (call_class(call) == CLASS_CHANCE && chance_count(call, &sampled) > 0 && sampled)
            VEC_PUSH(&marks->samples, shown->value);
        VEC_PUSH(&marks->required,
                 mark_of_call(shown->origin, call.arguments, call.count, shown->value));
    } else if (shown->kind > SHOWN_PROCESSED) {
        VEC_PUSH(&marks->required, mark_of(kinds[shown->kind], shown->origin, STOP));
    }
}
