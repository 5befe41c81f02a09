/* Interning: equal sequences get equal numbers. The empty sequence is number 0, and the others
 * count up in order of arrival. An interner owns its copies, which never move; a zeroed one is
 * ready for use. */
#pragma once

#include "support/arena.h"
#include "support/table.h"

typedef struct {
    const uint32_t *items;
    size_t count;
} WordList;

typedef struct {
    Table table;
    Arena arena;
    VEC(const uint32_t *) lists; /* each starts with its length */
} Words;

uint32_t words_intern(Words *words, const uint32_t *items, size_t count);
void words_free(Words *words);

static inline WordList words_get(const Words *words, uint32_t id) {
    if (id == 0)
        return (WordList){0};
    const uint32_t *list = words->lists.items[id - 1];
    return (WordList){list + 1, list[0]};
}

/* A piece of text that may hold NUL. An interned one is also followed by NUL. */
typedef struct {
    const char *bytes;
    size_t length;
} Chars;

typedef struct {
    Table table;
    Arena arena;
    VEC(Chars) texts;
} Texts;

Chars chars_of(const char *text);
bool chars_equal(Chars a, Chars b);

uint32_t texts_intern(Texts *texts, Chars text);
/* 0 if it is not there. Several threads may look at once. */
uint32_t texts_find(const Texts *texts, Chars text);
Chars texts_get(const Texts *texts, uint32_t id);
void texts_free(Texts *texts);
