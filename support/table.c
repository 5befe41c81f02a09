#include "support/table.h"

Table table_doubled(const Table *table) {
    size_t capacity = MAX(64, table->capacity * 2);
    TableSlot *slots = NEW(TableSlot, capacity);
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

/* A thread claims a free slot first, and fills in the id once the key is in its place. */
uint32_t keys_intern_together(const Keys *keys, atomic_size_t *count, uint64_t key) {
    const uint32_t claimed = UINT32_MAX;
    for (Probe probe = table_find(&keys->table, hash_mix(0, key));;) {
        uint64_t *place = &keys->table.slots[probe.slot].whole;
        TableSlot slot = {.whole = __atomic_load_n(place, __ATOMIC_ACQUIRE)},
                  mine = {.hash = probe.hash, .id_after = claimed};
        if (slot.whole == 0 && __atomic_compare_exchange_n(place, &slot.whole, mine.whole, false,
                                                           __ATOMIC_ACQUIRE, __ATOMIC_ACQUIRE)) {
            uint32_t id = (uint32_t)atomic_fetch_add_explicit(count, 1, memory_order_relaxed);
            keys->keys.items[id] = key;
            mine.id_after = id + 1;
            __atomic_store_n(place, mine.whole, __ATOMIC_RELEASE);
            return id;
        }
        if (slot.hash == probe.hash && slot.id_after == claimed)
            continue;
        if (slot.hash == probe.hash && keys->keys.items[slot.id_after - 1] == key)
            return slot.id_after - 1;
        probe.slot = (probe.slot + 1) & (keys->table.capacity - 1);
    }
}

bool keys_add(Keys *keys, uint64_t key) {
    size_t known = keys->keys.count;
    return keys_intern(keys, key) == known;
}

bool keys_contain(const Keys *keys, uint64_t key) {
    if (keys->keys.count == 0)
        return false;
    Probe probe = table_find(&keys->table, hash_mix(0, key));
    while (table_next(&keys->table, &probe))
        if (keys->keys.items[probe.id] == key)
            return true;
    return false;
}

void keys_free(Keys *keys) {
    table_free(&keys->table);
    VEC_FREE(&keys->keys);
}
