#include "support/intern.h"

#include "support/hash.h"

#include <string.h>

uint32_t words_intern(Words *words, const uint32_t *items, size_t count) {
    if (count == 0)
        return 0;
    Probe probe = table_probe(&words->table, hash_bytes(items, count * sizeof *items));
    while (table_next(&words->table, &probe)) {
        const uint32_t *list = words->lists.items[probe.id];
        if (list[0] == count && memcmp(list + 1, items, count * sizeof *items) == 0)
            return probe.id + 1;
    }
    uint32_t *list = ARENA_NEW(&words->arena, uint32_t, count + 1);
    list[0] = (uint32_t)count;
    memory_copy(list + 1, items, count, sizeof *items);
    table_insert(&words->table, &probe, words->lists.count);
    VEC_PUSH(&words->lists, list);
    return (uint32_t)words->lists.count;
}

void words_free(Words *words) {
    table_free(&words->table);
    arena_free(&words->arena);
    VEC_FREE(&words->lists);
}

Chars chars_of(const char *text) { return (Chars){text, strlen(text)}; }

bool chars_equal(Chars a, Chars b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

uint32_t texts_intern(Texts *texts, Chars text) {
    if (text.length == 0)
        return 0;
    Probe probe = table_probe(&texts->table, hash_bytes(text.bytes, text.length));
    while (table_next(&texts->table, &probe))
        if (chars_equal(texts->texts.items[probe.id], text))
            return probe.id + 1;
    Chars copy = {arena_text(&texts->arena, text.bytes, text.length), text.length};
    table_insert(&texts->table, &probe, texts->texts.count);
    VEC_PUSH(&texts->texts, copy);
    return (uint32_t)texts->texts.count;
}

uint32_t texts_find(const Texts *texts, Chars text) {
    if (texts->texts.count == 0)
        return 0;
    Probe probe = table_find(&texts->table, hash_bytes(text.bytes, text.length));
    while (table_next(&texts->table, &probe))
        if (chars_equal(texts->texts.items[probe.id], text))
            return probe.id + 1;
    return 0;
}

Chars texts_get(const Texts *texts, uint32_t id) {
    return id == 0 ? chars_of("") : texts->texts.items[id - 1];
}

void texts_free(Texts *texts) {
    table_free(&texts->table);
    arena_free(&texts->arena);
    VEC_FREE(&texts->texts);
}
