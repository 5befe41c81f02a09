#include "semantics/machine/border.h"

#include "semantics/machine/trees.h"
#include "semantics/rules/fresh.h"

/* Going out, a resource has its name at home. Coming back, it has twice that, or if it was made
 * abroad twice its name there and one. */

static const Origin nowhere = {0};

/* A name that has crossed must stay in use for as long as the errand lasts. */
static Value keeping(Heap *heap, Value kept, Name resource, Site maker) {
    return value_pair(heap, kept,
                      value_compound(heap, VALUE_RESOURCE, resource, (Value[]){small(maker)}, 1));
}

static uint32_t arrive_home(Renamer *renamer, uint32_t tag, Site maker) {
    Home *home = OWNER(renamer, Home, in);
    if (tag % 2 == 0)
        return tag / 2;
    if (keys_add(&home->arrivals, tag / 2)) {
        const Rules *names = home->names_abroad;
        Name name = tree_fresh(
            home->m, names ? names->resources.items[tag / 2].origin : home->caller->at->origin,
            maker);
        home->caller->value = keeping(home->m->heap, home->caller->value, name, maker);
        VEC_PUSH(&home->names, name);
    }
    return home->names.items[keys_find(&home->arrivals, tag / 2)];
}

Home home_side(Machine *m, const Rules *names_abroad, Token *caller) {
    return (Home){{arrive_home}, m, names_abroad, .caller = caller};
}

void home_free(Home *home) {
    keys_free(&home->arrivals);
    VEC_FREE(&home->names);
}

static uint32_t arrive_abroad(Renamer *renamer, uint32_t resource, Site maker) {
    Abroad *abroad = OWNER(renamer, Abroad, in);
    uint32_t place = keys_intern(&abroad->visitors, resource);
    Name name = resource_name(abroad->m->names, &nowhere, maker, place, place);
    tree_revive(abroad->m, name);
    return name;
}

static uint32_t leave_for_home(Renamer *renamer, uint32_t resource, Site maker) {
    Abroad *abroad = OWNER(renamer, Abroad, out);
    Machine *m = abroad->m;
    ResourceName name = m->names->resources.items[resource];
    if (name.origin == &nowhere)
        return 2 * (uint32_t)abroad->visitors.keys.items[name.number];
    if (keys_add(&abroad->departed, resource))
        m->kept = keeping(m->heap, m->kept, resource, maker);
    return 2 * resource + 1;
}

Abroad abroad_side(Machine *m) { return (Abroad){{arrive_abroad}, {leave_for_home}, .m = m}; }

void abroad_free(Abroad *abroad) {
    keys_free(&abroad->visitors);
    keys_free(&abroad->departed);
}
