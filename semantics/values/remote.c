#include "semantics/values/remote.h"

Value first_resource(Value v) {
    Values pending = {0};
    Keys seen = {0};
    Value found = STOP;
    VEC_PUSH(&pending, v);
    while (pending.count > 0 && is_stop(found)) {
        Value next = VEC_POP(&pending);
        if (value_resources(next) == 0 || !keys_add(&seen, next.bits))
            continue;
        if (value_kind(next) == VALUE_RESOURCE && resource_maker(next) != SITE_CONSTRUCTOR)
            found = next;
        for (size_t i = value_count(next); i-- > 0;)
            VEC_PUSH(&pending, value_item(next, i));
    }
    VEC_FREE(&pending);
    keys_free(&seen);
    return found;
}

static Answer without_resource(Heap *heap, SiteCall call, size_t index, const char *verb) {
    Value resource = first_resource(call.arguments[index]);
    if (is_stop(resource))
        return answer(call.arguments[index]);
    return answer_error(heap, "%s is remote, so it cannot %s a resource (<%s>)",
                        value_chars(call.arguments[0]).bytes, verb,
                        site_info(resource_maker(resource))->name);
}

Answer remote_arguments(Heap *heap, SiteCall call) {
    for (size_t i = 1; i < call.count; i++) {
        Answer checked =
            without_resource(heap, call, i, i == 1 ? "use a variable that holds" : "be given");
        if (!is_stop(checked.error))
            return checked;
    }
    return answer(SIGNAL);
}

Answer remote_result(Heap *heap, SiteCall call) {
    return without_resource(heap, call, 1, "publish");
}
