#include "support/arena.h"

#include <string.h>

enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20, HEADER_WORDS = 2 };

/* Sizes are counted in words. */
struct ArenaBlock {
    ArenaBlock *earlier;
    size_t capacity;
    uint64_t words[];
};

static void add_block(Arena *arena, size_t words) {
    ArenaBlock *block = arena->spare;
    if (block && block->capacity >= words) {
        arena->spare = block->earlier;
    } else {
        size_t usual = arena->block ? MIN(2 * arena->block->capacity, LARGEST_BLOCK) : FIRST_BLOCK;
        size_t capacity = MAX(words + HEADER_WORDS, usual);
        block = memory_roomy(&capacity, sizeof(uint64_t));
        block->capacity = capacity - HEADER_WORDS;
    }
    block->earlier = arena->block;
    arena->block = block;
    arena->used = 0;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        memory_fail();
    size_t words = (bytes + sizeof(uint64_t) - 1) / sizeof(uint64_t);
    if (!arena->block || arena->used + words > arena->block->capacity)
        add_block(arena, words);
    uint64_t *start = arena->block->words + arena->used;
    arena->used += words;
    return memset(start, 0, bytes);
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = arena_alloc(arena, count, size);
    memory_copy(copy, items, count, size);
    return copy;
}

char *arena_text(Arena *arena, const char *bytes, size_t length) {
    char *copy = ARENA_NEW(arena, char, length + 1);
    memory_copy(copy, bytes, length, 1);
    return copy;
}

char *arena_string(Arena *arena, const char *text) { return arena_text(arena, text, strlen(text)); }

ArenaMark arena_mark(const Arena *arena) { return (ArenaMark){arena->block, arena->used}; }

void arena_rewind(Arena *arena, ArenaMark mark) {
    while (arena->block != mark.block) {
        ArenaBlock *block = arena->block;
        arena->block = block->earlier;
        block->earlier = arena->spare;
        arena->spare = block;
    }
    arena->used = mark.used;
}

void arena_free(Arena *arena) {
    arena_rewind(arena, (ArenaMark){0});
    while (arena->spare) {
        ArenaBlock *block = arena->spare;
        arena->spare = block->earlier;
        free(block);
    }
}
