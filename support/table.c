#include "support/table.h"

#include <string.h>

Table table_doubled(const Table *table) {
    size_t capacity = MAX(64, table->capacity * 2);
    TableSlot *slots = memory_roomy(&(size_t){capacity}, sizeof *slots);
    memset(slots, 0, capacity * sizeof *slots);
    for (size_t i = 0; i < table->capacity; i++) {
        if (table->slots[i].id_after == 0)
            continue;
        size_t slot = table->slots[i].hash & (capacity - 1);
        while (slots[slot].id_after != 0)
            slot = (slot + 1) & (capacity - 1);
        slots[slot] = table->slots[i];
    }
    return (Table){slots, table->count, capacity};
}

void table_grow(Table *table) {
    Table doubled = table_doubled(table);
    free(table->slots);
    *table = doubled;
}

void table_free(Table *table) {
    free(table->slots);
    *table = (Table){0};
}

uint32_t keys_intern(Keys *keys, uint64_t key) {
    Probe probe = table_probe(&keys->table, hash_mix(0, key));
    while (table_next(&keys->table, &probe))
        if (keys->keys.items[probe.id] == key)
            return probe.id;
    table_insert(&keys->table, &probe, keys->keys.count);
    VEC_PUSH(&keys->keys, key);
    return (uint32_t)keys->keys.count - 1;
}

void keys_reserve(Keys *keys, size_t extra) {
    if (keys->keys.count + extra >= UINT32_MAX - 1)
        memory_fail();
    while (keys->table.count * 4 >= keys->table.capacity * 3 ||
           (keys->table.count + extra) * 8 >= keys->table.capacity * 7)
        table_grow(&keys->table);
    VEC_RESERVE(&keys->keys, extra);
}

/* The key is in its place before a slot leads to it. */
uint32_t keys_intern_in(const Keys *keys, KeyRange *range, uint64_t key) {
    Probe probe = table_find(&keys->table, hash_mix(0, key));
    for (;;) {
        while (table_next(&keys->table, &probe))
            if (keys->keys.items[probe.id] == key)
                return probe.id;
        uint32_t id = range->first + (uint32_t)range->slots.count;
        keys->keys.items[id] = key;
        TableSlot mine = {.hash = probe.hash, .id_after = id + 1};
        if (__atomic_compare_exchange_n(&keys->table.slots[probe.slot].whole, &(uint64_t){0},
                                        mine.whole, false, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) {
            VEC_PUSH(&range->slots, (uint32_t)probe.slot);
            return id;
        }
    }
}

void keys_adopt(Keys *keys, KeyRange *range) {
    range->gap = range->first - (uint32_t)keys->keys.count;
    if (range->slots.count > 0)
        memmove(keys->keys.items + keys->keys.count, keys->keys.items + range->first,
                range->slots.count * sizeof *keys->keys.items);
    keys->table.count = keys->keys.count += range->slots.count;
}

void keys_renumber(const Keys *keys, const KeyRange *range) {
    for (size_t i = 0; range->gap > 0 && i < range->slots.count; i++)
        keys->table.slots[range->slots.items[i]].id_after -= range->gap;
}

/* A prefetch waits for its page to be found, so only those that follow closely overlap. */
void keys_prefetch(const Keys *keys, const uint64_t wanted[KEYS_AHEAD], size_t count) {
    Probe probes[KEYS_AHEAD];
    for (size_t i = 0; i < count; i++)
        probes[i] = table_find(&keys->table, hash_mix(0, wanted[i]));
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&keys->table.slots[probes[i].slot]);
    uint32_t candidates[KEYS_AHEAD];
    for (size_t i = 0; i < count; i++)
        candidates[i] = table_next(&keys->table, &probes[i]) ? probes[i].id : 0;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(&keys->keys.items[candidates[i]]);
}

bool keys_add(Keys *keys, uint64_t key) {
    size_t known = keys->keys.count;
    return keys_intern(keys, key) == known;
}

uint32_t keys_find(const Keys *keys, uint64_t key) {
    if (keys->keys.count == 0)
        return NO_KEY;
    Probe probe = table_find(&keys->table, hash_mix(0, key));
    while (table_next(&keys->table, &probe))
        if (keys->keys.items[probe.id] == key)
            return probe.id;
    return NO_KEY;
}

void keys_free(Keys *keys) {
    table_free(&keys->table);
    VEC_FREE(&keys->keys);
}
