#include "props/properties/output_block.h"

#include <string.h>

size_t output_blocks(Program *program, const TextList **blocks) {
    const Source *source = program->source;
    VEC(TextList) found = {0};
    VEC(Chars) lines = {0};
    Chars heading = {0};
    for (size_t number = 1; number <= source->lines; number++) {
        Chars line = source_line(source, number);
        if (!heading.bytes) {
            heading = chars_start_with(line, "OUTPUT:") ? line : heading;
        } else if (!chars_start_with(line, "-}")) {
            VEC_PUSH(&lines, line);
        } else {
            TextList block = {.count = lines.count,
                              .any_order = chars_start_with(heading, "OUTPUT:PERMUTABLE")};
            ARENA_ADOPT(&program->arena, block.items, &lines);
            VEC_PUSH(&found, block);
            heading = (Chars){0};
        }
    }
    size_t count = found.count;
    VEC_FREE(&lines);
    ARENA_ADOPT(&program->arena, *blocks, &found);
    return count;
}

/* The lines that are still to be written in any order, each with a count. */
typedef struct {
    Texts lines;
    Ids counts;
    size_t total;
} LinePool;

static void pool_add(LinePool *pool, Chars line) {
    ++*ids_at(&pool->counts, texts_intern(&pool->lines, line));
    pool->total++;
}

static uint32_t *pool_count(LinePool *pool, Chars line) {
    return ids_at(
        &pool->counts,
        texts_intern(&pool->lines, chars_start_with(line, "Error:") ? chars_of("Error:") : line));
}

/* One way to write a line: some printed text, and then its line end or a line from the pool. */
typedef struct {
    size_t printed; /* where in the printed text the line starts */
    size_t option;  /* the next to try: 0 for all printed, else one more than the printed bytes */
    uint32_t taken; /* from the pool, plus one */
    uint64_t pooled;
} Choice;

static bool try_option(LinePool *pool, Chars line, Chars rest, Choice *choice, size_t option,
                       Choice *next) {
    size_t length = option == 0 ? line.length : option - 1;
    if (length > rest.length || memcmp(line.bytes, rest.bytes, length) != 0)
        return false;
    *next = (Choice){.printed = choice->printed + length, .pooled = choice->pooled};
    if (option == 0) {
        next->printed += length < rest.length;
        return rest.length > 0 && (length == rest.length || rest.bytes[length] == '\n');
    }
    uint32_t *count = pool_count(pool, (Chars){line.bytes + length, line.length - length});
    if (*count == 0)
        return false;
    --*count;
    pool->total--;
    choice->taken = (uint32_t)(count - pool->counts.items) + 1;
    next->pooled += hash_mix(0, choice->taken);
    return true;
}

/* A line may be both printable and publishable, so this backtracks. */
static bool fits_in_order(LinePool *pool, Chars printed, const TextList *block) {
    VEC(Choice) path = {0};
    Keys tried = {0};
    VEC_PUSH(&path, (Choice){0});
    while (path.count > 0) {
        Choice *choice = &VEC_LAST(&path), next;
        size_t line = path.count - 1;
        if (choice->taken != 0) {
            pool->counts.items[choice->taken - 1]++;
            pool->total++;
            choice->taken = 0;
        }
        if (line == block->count && choice->printed == printed.length && pool->total == 0)
            break;
        Chars rest = {printed.bytes + choice->printed, printed.length - choice->printed};
        if (line == block->count ||
            choice->option > MIN(block->items[line].length, rest.length) + 1)
            path.count--;
        else if (try_option(pool, block->items[line], rest, choice, choice->option++, &next) &&
                 keys_add(&tried,
                          hash_mix(next.pooled, key_pair((uint32_t)line, (uint32_t)next.printed))))
            VEC_PUSH(&path, next);
    }
    bool fits = path.count > 0;
    VEC_FREE(&path);
    keys_free(&tried);
    return fits;
}

bool fits_block(const Outputs *outputs, const Outcome *outcome, const TextList *block) {
    WordList published = outcome->items[ITEM_PUBLISHED], text = outcome->items[ITEM_PRINTED];
    Chars printed = text.count > 0 ? item_text(outputs, text.items[0]) : chars_of("");
    LinePool pool = {0};
    for (size_t i = 0; i < published.count; i++)
        pool_add(&pool, item_text(outputs, published.items[i]));
    for (size_t i = 0; i < outcome->items[ITEM_ERROR].count; i++)
        pool_add(&pool, chars_of("Error:"));
    for (const char *end;
         block->any_order && (end = memchr(printed.bytes, '\n', printed.length));) {
        Chars line = {printed.bytes, (size_t)(end - printed.bytes)};
        pool_add(&pool, chars_start_with(line, "Error:") ? chars_of("Error:") : line);
        printed = (Chars){end + 1, printed.length - line.length - 1};
    }
    bool fits = outcome->status == STATUS_HALTED && fits_in_order(&pool, printed, block);
    texts_free(&pool.lines);
    VEC_FREE(&pool.counts);
    return fits;
}
