/* Sets of small numbers, and square matrices of them. The given arena owns both. */
#pragma once

#include "support/arena.h"

typedef struct {
    uint64_t *words;
    size_t count; /* of words */
} Bits;

static inline Bits bits_new(Arena *arena, size_t size) {
    return (Bits){ARENA_NEW(arena, uint64_t, size / 64 + 1), size / 64 + 1};
}
static inline bool bits_has(Bits bits, size_t i) { return (bits.words[i / 64] >> i % 64 & 1) != 0; }
static inline void bits_add(Bits bits, size_t i) { bits.words[i / 64] |= 1ULL << i % 64; }

static inline void bits_remove(Bits bits, size_t i) { bits.words[i / 64] &= ~(1ULL << i % 64); }

/* Whether each member of `part` is one of `whole`, which may have less room. */
static inline bool bits_within(Bits part, Bits whole) {
    for (size_t i = 0; i < part.count; i++)
        if (part.words[i] & ~(i < whole.count ? whole.words[i] : 0))
            return false;
    return true;
}

/* Returns whether `to` grew. */
static inline bool bits_add_all(Bits to, Bits from) {
    uint64_t added = 0;
    for (size_t i = 0; i < to.count; i++) {
        added |= from.words[i] & ~to.words[i];
        to.words[i] |= from.words[i];
    }
    return added != 0;
}

/* The same for the members of `from` that are not in `except`. */
static inline bool bits_add_except(Bits to, Bits from, Bits except) {
    uint64_t added = 0;
    for (size_t i = 0; i < to.count; i++) {
        added |= from.words[i] & ~except.words[i] & ~to.words[i];
        to.words[i] |= from.words[i] & ~except.words[i];
    }
    return added != 0;
}

/* The least member from `i` on, or SIZE_MAX. */
static inline size_t bits_next(Bits bits, size_t i) {
    for (size_t word = i / 64; word < bits.count; word++) {
        uint64_t rest = word == i / 64 ? bits.words[word] >> i % 64 << i % 64 : bits.words[word];
        if (rest != 0)
            return word * 64 + (size_t)__builtin_ctzll(rest);
    }
    return SIZE_MAX;
}

#define FOR_BITS(i, bits)                                                                          \
    for (size_t i = bits_next(bits, 0); (i) != SIZE_MAX; (i) = bits_next(bits, (i) + 1))

/* The least member of both, or SIZE_MAX. */
static inline size_t bits_first_common(Bits a, Bits b) {
    for (size_t i = 0; i < a.count; i++)
        if (a.words[i] & b.words[i])
            return i * 64 + (size_t)__builtin_ctzll(a.words[i] & b.words[i]);
    return SIZE_MAX;
}

/* A relation on the numbers below `size`: for each y, the set of x related to it. */
static inline Bits *relation_new(Arena *arena, size_t size) {
    Bits *relation = ARENA_NEW(arena, Bits, size);
    for (size_t i = 0; i < size; i++)
        relation[i] = bits_new(arena, size);
    return relation;
}
