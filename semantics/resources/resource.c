#include "semantics/resources/resource.h"

#include "semantics/resources/extensions/methods.h"
#include "semantics/values/members.h"

#define TYPE_OF(id, name, least, most, flags, awaits, type) [SITE_##id] = &(type),

static const ResourceType *type_of(Site maker) {
    static const ResourceType *const types[] = {RESOURCE_TABLE(TYPE_OF, SKIP_ROW, SKIP_ROW)};
    return types[maker];
}

uint64_t state_rank(State q) { return type_of(q.maker)->rank(q); }

Merge state_merge(Heap *heap, State branch, State parent, State child) {
    return type_of(branch.maker)->merge(heap, branch, parent, child);
}

void state_print(Text *out, State q) { type_of(q.maker)->print(out, q); }

bool state_equal(State a, State b) {
    return a.maker == b.maker && a.claimed == b.claimed && same(a.contents, b.contents) &&
           a.gets == b.gets && a.puts == b.puts;
}

Effect resource_create(Heap *heap, SiteCall call) {
    Effect effect = type_of(site_of(call.callee))->create(heap, call);
    effect.next.maker = site_of(call.callee);
    return effect;
}

/* A guard is itself a site. Any other resource is a record of its methods. */
Value resource_value(Heap *heap, SiteCall call, uint32_t resource) {
    Site maker = site_of(call.callee);
    bool sized = maker == SITE_ARRAY || maker == SITE_BOUNDED;
    Value value =
        value_compound(heap, VALUE_RESOURCE, resource,
                       (Value[]){small(maker), sized ? call.arguments[0] : STOP}, sized ? 2 : 1);
    if (maker == SITE_CONSTRUCTOR)
        return constructor_value(heap, call.arguments[0], value, call.arguments[1]);
    return maker == SITE_GUARD ? site_bound(heap, SITE_GUARD_CLAIM, value) : value;
}

Effect resource_operate(const Operation *operation) {
    Effect effect = halting_site(operation, type_of(operation->q.maker)->operate(operation));
    effect.next.maker = operation->q.maker;
    return effect;
}
