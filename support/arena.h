/* Bump allocation. An arena owns all that it hands out, until it is rewound or freed. A zeroed
 * Arena is empty. */
#pragma once

#include "support/memory.h"

typedef struct ArenaBlock ArenaBlock;

typedef struct {
    ArenaBlock *block, *spare;
    size_t used;
} Arena;

typedef struct {
    const ArenaBlock *block;
    size_t used;
} ArenaMark;

/* Zeroed, and aligned for pointers and 64-bit numbers. */
void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
char *arena_text(Arena *arena, const char *bytes, size_t length);
char *arena_string(Arena *arena, const char *text);

ArenaMark arena_mark(const Arena *arena);
/* Releases all that was allocated since the mark. */
void arena_rewind(Arena *arena, ArenaMark mark);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, T, count) ((T *)arena_alloc((arena), (count), sizeof(T)))
/* Moves a VEC's items into the arena, and stores their address in `to`. */
#define ARENA_ADOPT(arena, to, vec)                                                                \
    ((to) = arena_copy((arena), (vec)->items, (vec)->count, sizeof *(vec)->items), VEC_FREE(vec))
