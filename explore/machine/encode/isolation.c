#include "explore/machine/encode/isolation.h"

#include "semantics/machine/races.h"
#include "semantics/machine/trees.h"

enum { DEEPEST_CLOSURE = 2 };

void begin_exposure(Encoder *e) {
    e->exposed = e->plain ? UINT64_MAX : 0;
    e->reaches.count = 0;
    while (e->reaches.count < e->transactions.count)
        VEC_PUSH(&e->reaches, 0);
}

static bool is_plain(Value v, Uses uses) {
    if (value_kind(v) == VALUE_SITE)
        return site_info(site_of(v))->class == CLASS_METHOD && use_of_site(site_of(v)) != USE_OTHER;
    return value_kind(v) == VALUE_RESOURCE && is_of_chapter_7(resource_maker(v)) &&
           !(uses >> USE_OTHER & 1);
}

static void expose_within(Encoder *e, Value v, Uses uses, size_t depth) {
    uint64_t resources = value_resources(v);
    bool kept = !(uses & USED_ELSEWHERE) && e->holder;
    if (resources == 0 || (e->heedless && e->holder && !e->holder->parent))
        return;
    if (kept && value_kind(v) == VALUE_CLOSURE && depth < DEEPEST_CLOSURE) {
        const Uses *captured = e->m->dag->captured[value_tag(v)];
        for (size_t i = 0; i < value_count(v); i++)
            expose_within(e, value_item(v, i), captured[i] & (uses | (Uses)~USED_HERE), depth + 1);
    } else if (!kept || !is_plain(v, uses) || (!e->holder->parent && (uses & USED_HERE))) {
        e->exposed |= resources;
    } else {
        e->reaches.items[outermost(e->holder)->number] |= resources;
    }
}

void expose(Encoder *e, Value v, Uses uses) { expose_within(e, v, uses, 0); }

/* The initial version of the youngest transaction that uses the resource and began by `version`. */
static uint32_t last_user(const Encoder *e, Name resource, uint32_t version) {
    uint32_t last = 0;
    for (size_t i = 1; i < e->transactions.count; i++) {
        const Transaction *t = e->transactions.items[i];
        if (t->parent->parent || t->initial > version)
            break;
        if ((e->reaches.items[i] & resource_bit(resource)) ||
            tree_has_entry(&e->m->resources.items[resource], t))
            last = t->initial;
    }
    return last;
}

void coarsen_versions(Encoder *e, Name resource) {
    Machine *m = e->m;
    Resource *tree = &m->resources.items[resource];
    if (e->exposed & resource_bit(resource))
        return;
    uint32_t boundary = tree_boundary(tree, m->outside);
    for (Entry *entry = tree->entries.items; entry < tree->entries.items + tree->entries.count;
         entry++)
        if (entry->node == m->outside)
            entry->version = last_user(e, resource, entry->version);
    for (size_t i = 0; i < tree->boundaries.count; i++)
        if (tree->boundaries.items[i].node == m->outside)
            tree->boundaries.items[i].number = 0;
    if (last_user(e, resource, boundary) != 0)
        tree_advance(tree, m->outside, boundary);
    tree_compact(m, tree);
}
