#include "explore/machine/store.h"

#include <string.h>

void store_init(Store *store, bool shared) {
    *store = (Store){.skeletons.shared = shared,
                     .trees.shared = shared,
                     .threads.shared = shared,
                     .bases.shared = shared,
                     .lists.shared = shared,
                     .results.shared = shared,
                     .allowed = PREMISE_SINGLE};
}

void store_free(Store *store) {
    Registry *all[] = {&store->skeletons, &store->trees, &store->threads,
                       &store->bases,     &store->lists, &store->results};
    for (size_t i = 0; i < COUNT(all); i++)
        registry_free(all[i]);
}

uint32_t part_find(Registry *parts, WordList words, Lookup *lookup) {
    size_t bytes = words.count * sizeof *words.items;
    *lookup = registry_look(parts, hash_bytes(words.items, bytes));
    for (const Part *old; (old = registry_next_or_hold(lookup));)
        if (old->count == words.count && memcmp(old->words, words.items, bytes) == 0)
            return registry_found(lookup) + 1;
    return 0;
}

Part *part_new(Arena *arena, WordList words) {
    Part *part = arena_alloc(arena, 1, offsetof(Part, words) + words.count * sizeof *words.items);
    part->count = (uint32_t)words.count;
    memory_copy(part->words, words.items, words.count, sizeof *words.items);
    return part;
}

uint32_t part_intern(Registry *parts, Arena *arena, WordList words) {
    Lookup lookup;
    uint32_t id = part_find(parts, words, &lookup);
    return id != 0 ? id : part_add(&lookup, part_new(arena, words));
}
