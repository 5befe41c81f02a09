/* A hash index over items that the caller keeps and compares, so no item is ever taken for another
 * because their hashes match. A zeroed Table is empty; it owns only its slots.
 *
 *     Probe probe = table_probe(&table, hash);
 *     while (table_next(&table, &probe))
 *         if (equal(items[probe.id], item))
 *             return probe.id;
 *     table_insert(&table, &probe, new_id);
 */
#pragma once

#include "support/hash.h"
#include "support/memory.h"

#include <stdatomic.h>

typedef union {
    struct {
        uint32_t hash, id_after; /* the id plus one; 0 in a free slot */
    };
    uint64_t whole;
} TableSlot;

typedef struct {
    TableSlot *slots;
    size_t count, capacity;
} Table;

typedef struct {
    size_t slot;
    uint32_t hash, id;
} Probe;

/* A new table with the same items and twice the room. */
Table table_doubled(const Table *table);
void table_grow(Table *table);
void table_free(Table *table);

/* For a table that is not empty, and with no table_insert to follow. */
static inline Probe table_find(const Table *table, uint64_t hash) {
    return (Probe){.slot = (uint32_t)hash & (table->capacity - 1), .hash = (uint32_t)hash};
}

static inline Probe table_probe(Table *table, uint64_t hash) {
    if (table->count * 4 >= table->capacity * 3)
        table_grow(table);
    return table_find(table, hash);
}

/* Moves to the next candidate; false when there are no more. */
static inline bool table_next(const Table *table, Probe *probe) {
    for (;;) {
        TableSlot slot = {.whole =
                              __atomic_load_n(&table->slots[probe->slot].whole, __ATOMIC_ACQUIRE)};
        if (slot.id_after == 0)
            return false;
        probe->slot = (probe->slot + 1) & (table->capacity - 1);
        if (slot.hash == probe->hash) {
            probe->id = slot.id_after - 1;
            return true;
        }
    }
}

/* As table_insert, but the caller keeps the count, and other threads may be looking. */
static inline void table_fill(const Table *table, const Probe *probe, size_t id) {
    if (id >= UINT32_MAX - 1)
        memory_fail();
    TableSlot slot = {.hash = probe->hash, .id_after = (uint32_t)id + 1};
    __atomic_store_n(&table->slots[probe->slot].whole, slot.whole, __ATOMIC_RELEASE);
}

/* Follows a table_next that returned false. */
static inline void table_insert(Table *table, const Probe *probe, size_t id) {
    table_fill(table, probe, id);
    table->count++;
}

/* Numbers 64-bit keys from 0, in order of arrival. A zeroed Keys is empty. */
typedef struct {
    Table table;
    VEC(uint64_t) keys;
} Keys;

/* A key is new if its number is the count before the call. */
uint32_t keys_intern(Keys *keys, uint64_t key);
/* Interns the key, and returns whether it was new. */
bool keys_add(Keys *keys, uint64_t key);
#define NO_KEY UINT32_MAX
uint32_t keys_find(const Keys *keys, uint64_t key);
static inline bool keys_contain(const Keys *keys, uint64_t key) {
    return keys_find(keys, key) != NO_KEY;
}
void keys_free(Keys *keys);

/* Several threads can add keys at once, with no lock and no shared counter. Each is given a range
 * of numbers of its own, and the gaps between them are closed afterwards. */
typedef struct {
    uint32_t first; /* of the range */
    uint32_t gap;   /* by which its numbers have fallen, once they are adopted */
    Ids slots;      /* that the thread has filled. Its owner empties and frees the list. */
} KeyRange;

/* Makes room for ranges of this length in all. */
void keys_reserve(Keys *keys, size_t extra);
uint32_t keys_intern_in(const Keys *keys, KeyRange *range, uint64_t key);
/* On one thread, for each range in order. */
void keys_adopt(Keys *keys, KeyRange *range);
/* Last, for each range, on any thread. */
void keys_renumber(const Keys *keys, const KeyRange *range);

enum { KEYS_AHEAD = 128 };
/* Brings into the cache what looking up these keys will read. The Keys must not be empty. It is not
 * inline, since gcc drops a call that it can see does nothing but prefetch. */
void keys_prefetch(const Keys *keys, const uint64_t wanted[KEYS_AHEAD], size_t count);

static inline uint64_t key_pair(uint32_t high, uint32_t low) { return (uint64_t)high << 32 | low; }
static inline uint32_t key_high(uint64_t key) { return (uint32_t)(key >> 32); }
static inline uint32_t key_low(uint64_t key) { return (uint32_t)key; }
