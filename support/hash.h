/* Hashing, on xxHash. No hash depends on an address, so every run gives the same order. Nothing
 * here keeps memory. */
#pragma once

#include <stddef.h>
#include <stdint.h>

uint64_t hash_bytes(const void *bytes, size_t length);

/* Adds one word to a running hash. */
static inline uint64_t hash_mix(uint64_t hash, uint64_t word) {
    uint64_t mixed = (hash + 0x2545F4914F6CDD1DULL + word) * 0x9E3779B97F4A7C15ULL;
    mixed = (mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93ULL;
    return mixed ^ (mixed >> 29);
}
