#include "explore/machine/encode/footprint.h"

/* A thread with more tokens is looked at token by token anyway. */
enum { MOST_FORESEEN = 16 };

static void add_calls(Footprint *footprint, uint64_t resources, Uses uses) {
    for (UseKind kind = 0; kind < USE_KINDS; kind++)
        if (uses >> kind & 1)
            footprint->calls[kind] |= resources;
    footprint->plain = footprint->plain || (uses & (USED_HERE | USED_ELSEWHERE));
}

/* A closure uses what it holds as its code says; anything else that holds a resource, anyhow. */
static void add_holding(Footprint *footprint, const Dag *dag, Holding holding, Holdings *pending) {
    Value v = holding.value;
    Uses where = holding.uses & (USED_HERE | USED_ELSEWHERE);
    if (value_kind(v) == VALUE_CLOSURE) {
        for (size_t i = 0; i < value_count(v); i++)
            VEC_PUSH(pending, (Holding){value_item(v, i), captured_uses(dag, v, i, where)});
    } else if (value_kind(v) == VALUE_SITE && site_info(site_of(v))->class == CLASS_METHOD) {
        add_calls(footprint, value_resources(v), (Uses)(1U << use_of_site(site_of(v)) | where));
    } else {
        bool plain = value_kind(v) == VALUE_RESOURCE && is_of_chapter_7(resource_maker(v));
        add_calls(footprint, value_resources(v), plain ? holding.uses : ALL_USES);
    }
}

/* Empties the list. */
static Footprint footprint_from(const Dag *dag, Holdings *pending) {
    Footprint footprint = {0};
    Keys seen = {0};
    while (pending->count > 0) {
        Holding holding = VEC_POP(pending);
        if (value_resources(holding.value) != 0 &&
            (value_kind(holding.value) != VALUE_CLOSURE ||
             keys_add(&seen, key_pair(holding.value.object->id, holding.uses))))
            add_holding(&footprint, dag, holding, pending);
    }
    keys_free(&seen);
    return footprint;
}

static bool add_forecasts(const Encoder *e, const TokenList *tokens, Holdings *out) {
    for (size_t i = 0; i < tokens->count; i++) {
        const Forecast *forecast = foresee(e->foresight, e->m, tokens->items[i], FROM_HERE);
        if (!forecast)
            return false;
        for (size_t j = 0; j < forecast->count; j++)
            VEC_PUSH(out, forecast->holdings[j]);
    }
    return true;
}

Footprint footprint_of(const Encoder *e) {
    Holdings pending = {0};
    uint64_t held = 0;
    for (size_t i = 0; i < e->holdings.count; i++) {
        held |= value_resources(e->holdings.items[i].value);
        VEC_PUSH(&pending, e->holdings.items[i]);
    }
    Footprint footprint = footprint_from(e->m->dag, &pending);
    if (is_worth_foreseeing(footprint.calls[USE_OTHER]) &&
        e->tokens.count + e->saved.count <= MOST_FORESEEN &&
        add_forecasts(e, &e->tokens, &pending) && add_forecasts(e, &e->saved, &pending))
        footprint = footprint_from(e->m->dag, &pending);
    VEC_FREE(&pending);
    footprint.held = held;
    footprint.calls_unknown = e->calls_unknown;
    return footprint;
}
