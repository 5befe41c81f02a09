/* Values as plain words, to go from one heap to another: of a thread, or of another rank that has
 * the same program. A part that is shared is written once. Each struct owns its lists, and a zeroed
 * one is at the start of a stream. */
#pragma once

#include "semantics/values/site.h"

typedef VEC(uint64_t) Wire;

/* Each machine numbers its resources in its own way. */
typedef struct Renamer {
    uint32_t (*rename)(struct Renamer *renamer, uint32_t resource, Site maker);
} Renamer;

typedef struct {
    Wire wire;
    Keys written;     /* it does not outlast a sweep of the heap */
    Renamer *renamer; /* NULL to keep the numbers */
} Packer;

void pack_word(Packer *packer, uint64_t word);
void pack_chars(Packer *packer, Chars chars);
void pack_value(Packer *packer, Value v);
void packer_free(Packer *packer);

typedef struct {
    Heap *heap;
    const uint64_t *next;
    Renamer *renamer;
    Values read;
} Unpacker;

static inline uint64_t unpack_word(Unpacker *unpacker) { return *unpacker->next++; }
/* They lie in the wire, and a NUL follows them. */
Chars unpack_chars(Unpacker *unpacker);
Value unpack_value(Unpacker *unpacker);
void unpacker_free(Unpacker *unpacker);

/* Both at once, within one process. */
Value value_across(Packer *from, Unpacker *to, Value v);
