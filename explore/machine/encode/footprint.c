#include "explore/machine/encode/footprint.h"

static void add_calls(Footprint *footprint, uint64_t resources, Uses uses) {
    for (UseKind kind = 0; kind < USE_KINDS; kind++)
        if (uses >> kind & 1)
            footprint->calls[kind] |= resources;
}

/* A closure uses what it holds as its code says; anything else that holds a resource, anyhow. */
static void add_holding(Footprint *footprint, const Dag *dag, Holding holding, Holdings *pending) {
    Value v = holding.value;
    if (value_kind(v) == VALUE_CLOSURE) {
        for (size_t i = 0; i < value_count(v); i++)
            VEC_PUSH(pending, (Holding){value_item(v, i), dag->captured[value_tag(v)][i]});
    } else if (value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD) {
        add_calls(footprint, value_resources(v), (Uses)(1U << use_of_site(site_of(v))));
    } else {
        bool plain = value_kind(v) == VALUE_RESOURCE && is_of_chapter_7(resource_maker(v));
        add_calls(footprint, value_resources(v), plain ? holding.uses : ALL_USES);
    }
}

Footprint footprint_of(const Encoder *e) {
    Footprint footprint = {.calls_unknown = e->calls_unknown};
    Holdings pending = {0};
    Keys seen = {0};
    for (size_t i = 0; i < e->holdings.count; i++) {
        footprint.held |= value_resources(e->holdings.items[i].value);
        VEC_PUSH(&pending, e->holdings.items[i]);
    }
    while (pending.count > 0) {
        Holding holding = VEC_POP(&pending);
        if (value_resources(holding.value) != 0 &&
            (value_kind(holding.value) != VALUE_CLOSURE || keys_add(&seen, holding.value.bits)))
            add_holding(&footprint, e->m->dag, holding, &pending);
    }
    VEC_FREE(&pending);
    keys_free(&seen);
    return footprint;
}
