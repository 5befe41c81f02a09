/* A numbered set of items, in which several threads can look and add at once. Looking takes no
 * lock. The caller owns and compares the items, which must not move or change; the registry owns
 * its index. A zeroed Registry is empty.
 *
 *     Lookup lookup = registry_look(&registry, hash);
 *     for (const Item *old; (old = registry_next_or_hold(&lookup));)
 *         if (equal(old, item))
 *             return registry_found(&lookup);
 *     return registry_add(&lookup, copy_of(item));
 */
#pragma once

#include "support/lock.h"
#include "support/table.h"

/* When it is full a larger one takes its place. */
typedef struct RegistryIndex {
    struct RegistryIndex *older; /* kept if another thread may still be reading it */
    Table table;
    const void **items;
} RegistryIndex;

typedef struct {
    RegistryIndex *_Atomic index;
    bool shared;      /* to be set before a second thread uses it */
    char between[64]; /* so that adding does not disturb those who look */
    Lock lock;
    uint32_t count;
    char after[64];
} Registry;

typedef struct {
    Registry *registry;
    const RegistryIndex *index;
    Probe probe;
    bool holds;
} Lookup;

static inline const RegistryIndex *registry_index(const Registry *registry) {
    return atomic_load_explicit(&registry->index, memory_order_acquire);
}

/* Items are numbered from 0, in order of arrival. */
static inline const void *registry_item(const Registry *registry, uint32_t id) {
    return registry_index(registry)->items[id];
}

static inline Lookup registry_look(Registry *registry, uint64_t hash) {
    const RegistryIndex *index = registry_index(registry);
    return (Lookup){registry, index,
                    index ? table_find(&index->table, hash) : (Probe){.hash = (uint32_t)hash},
                    false};
}

/* The next candidate, or NULL. It may miss one that another thread has just added. */
static inline const void *registry_next(Lookup *lookup) {
    return lookup->index && table_next(&lookup->index->table, &lookup->probe)
               ? lookup->index->items[lookup->probe.id]
               : NULL;
}

const void *registry_hold(Lookup *lookup);

/* This misses none. After a NULL no other thread can add, until registry_add. */
static inline const void *registry_next_or_hold(Lookup *lookup) {
    const void *item = registry_next(lookup);
    return item || lookup->holds ? item : registry_hold(lookup);
}

/* One of these two ends a lookup that may hold the registry. Each returns the item's number. */
static inline uint32_t registry_found(Lookup *lookup) {
    if (lookup->holds)
        lock_release(&lookup->registry->lock);
    return lookup->probe.id;
}
uint32_t registry_add(Lookup *lookup, const void *item);

void registry_free(Registry *registry);
