#include "support/registry.h"

static size_t room_in(const Table *table) { return table->capacity / 4 * 3; }

static void free_indexes(RegistryIndex *index) {
    for (RegistryIndex *older; index; index = older) {
        older = index->older;
        table_free(&index->table);
        free(index->items);
        free(index);
    }
}

static RegistryIndex *grow(Registry *registry, RegistryIndex *old) {
    RegistryIndex *index = NEW(RegistryIndex, 1);
    index->table = table_doubled(old ? &old->table : &(Table){0});
    index->items = memory_roomy(&(size_t){room_in(&index->table)}, sizeof *index->items);
    if (old)
        memory_copy(index->items, old->items, registry->count, sizeof *index->items);
    if (registry->shared)
        index->older = old;
    else
        free_indexes(old);
    atomic_store_explicit(&registry->index, index, memory_order_release);
    return index;
}

const void *registry_hold(Lookup *lookup) {
    Registry *registry = lookup->registry;
    lock_take(&registry->lock);
    lookup->holds = true;
    RegistryIndex *index = atomic_load_explicit(&registry->index, memory_order_relaxed);
    bool full = !index || registry->count == room_in(&index->table);
    if (full || index != lookup->index) {
        lookup->index = full ? grow(registry, index) : index;
        lookup->probe = table_find(&lookup->index->table, lookup->probe.hash);
    }
    return registry_next(lookup);
}

uint32_t registry_add(Lookup *lookup, const void *item) {
    Registry *registry = lookup->registry;
    uint32_t id = registry->count++;
    lookup->index->items[id] = item;
    table_fill(&lookup->index->table, &lookup->probe, id);
    lock_release(&registry->lock);
    return id;
}

void registry_free(Registry *registry) {
    free_indexes(registry->index);
    *registry = (Registry){.count = 0};
}
