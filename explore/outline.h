/* An execution in outline, in terms that every engine shares. From its marks an execution of the
 * literal rules can be found again, whichever engine and reductions first found it. A zeroed Marks
 * is empty; its owner frees it. */
#pragma once

#include "semantics/syntax/program.h"

typedef enum {
    MARK_CALL,
    MARK_WAIT,
    MARK_INIT,
    MARK_COMMIT,
    MARK_ABORT,
    MARK_PRUNE,
    MARK_PUBLISH
} MarkKind;

typedef VEC(uint64_t) MarkList;

typedef struct {
    /* Processed calls that are not pure, inits, commits and aborts, in order. */
    MarkList required;
    bool has_publications; /* they are among those */
    Keys hints;            /* values that ended prunings */
    Values samples;        /* answers of calls that have too many to list */
} Marks;

static inline bool is_marked(SiteClass class) {
    return class == CLASS_METHOD || class == CLASS_PRINT || class == CLASS_CHANCE ||
           class == CLASS_EXTERNAL;
}

/* Resources are named differently from engine to engine, so a value that holds one is left out. */
static inline uint64_t mark_of(MarkKind kind, const Origin *origin, Value value) {
    return hash_mix(key_pair(kind, origin->id),
                    value_resources(value) != 0 ? 1 : value_hash(value));
}

/* Its high half does not depend on the response. */
static inline uint64_t mark_of_call(const Origin *origin, const Value *arguments, size_t count,
                                    Value response) {
    uint64_t mark = mark_of(MARK_CALL, origin, STOP);
    for (size_t i = 0; i < count; i++)
        mark = hash_mix(mark, mark_of(MARK_CALL, origin, arguments[i]));
    return key_pair(key_high(mark), key_high(hash_mix(mark, mark_of(MARK_CALL, origin, response))));
}

static inline uint64_t mark_of_publication(Chars text) {
    return hash_mix(MARK_PUBLISH, hash_bytes(text.bytes, text.length));
}

static inline void marks_free(Marks *marks) {
    VEC_FREE(&marks->required);
    keys_free(&marks->hints);
    VEC_FREE(&marks->samples);
}

static inline void marks_add(Marks *marks, const Marks *more) {
    for (size_t i = 0; i < more->required.count; i++)
        VEC_PUSH(&marks->required, more->required.items[i]);
    for (size_t i = 0; i < more->hints.keys.count; i++)
        keys_intern(&marks->hints, more->hints.keys.items[i]);
}
