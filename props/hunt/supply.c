#include "props/hunt/supply.h"

/* After so many draws in a row that give nothing new, a seed counts as used up. */
enum { PATIENCE = 20000 };

static const Sketch *next_enumerated(Supply *supply, Arena *arena) {
    Enumeration *enumeration = &supply->enumeration;
    const Sketch *sketch = enumeration->size > 0 ? next_sketch(arena, enumeration) : NULL;
    if (sketch || enumeration->size == supply->campaign->size)
        return sketch;
    size_t size = enumeration->size + 1;
    enumeration_free(enumeration);
    *enumeration = (Enumeration){.size = size};
    return next_sketch(arena, enumeration);
}

typedef enum { DRAW_MODEL, DRAW_MIXTURE, DRAW_CLOSED } Drawn;

/* Each kind has a stream of its own, so that a change to one leaves the others' programs alone. */
static const Sketch *draw_for_audit(Supply *supply, Arena *arena) {
    static const char turns[] = "mxmmxmxcmxmmxmxm";
    const Campaign *campaign = supply->campaign;
    char turn =
        turns[campaign->size < SMALLEST_SCHEDULE ? 0 : supply->drawn++ % (sizeof turns - 1)];
    Drawn kind = turn == 'm' ? DRAW_MODEL : turn == 'x' ? DRAW_MIXTURE : DRAW_CLOSED;
    Random random = {.seed = hash_mix(hash_mix(kind, campaign->seed), supply->drawn_of[kind]++)};
    supply->is_mixture = kind == DRAW_MIXTURE;
    return kind == DRAW_MODEL
               ? random_model(arena, &random, campaign->trial->features, campaign->size)
               : (supply->is_mixture ? random_mixture : random_closed)(arena, &random,
                                                                       campaign->size);
}

static const Sketch *draw(Supply *supply, Arena *arena) {
    const Campaign *campaign = supply->campaign;
    if (campaign->enumerate)
        return next_enumerated(supply, arena);
    if (campaign->trial->features)
        return draw_for_audit(supply, arena);
    Random random = {.seed = hash_mix(hash_mix(0, campaign->seed), supply->drawn++)};
    return random_litmus(arena, &random, 0, campaign->size);
}

/* A random program is known by its hash alone. Two that collide cost the campaign one program, and
 * none is ever counted twice. */
static bool is_new(Supply *supply, const Sketch *sketch, Text *text) {
    if (supply->campaign->trial->needs_atomic && !sketch_has_atomic(sketch))
        return false;
    text->count = 0;
    sketch_print(text, sketch);
    if (supply->campaign->enumerate) {
        size_t known = supply->texts.texts.count;
        return texts_intern(&supply->texts, text_chars(text)) > known;
    }
    return keys_add(&supply->hashes, hash_bytes(text->items, text->count));
}

static const Sketch *give_up(Supply *supply, HuntEnd end) {
    supply->end = end;
    return NULL;
}

const Sketch *supply_next(Supply *supply, Arena *arena, Text *text) {
    const Campaign *campaign = supply->campaign;
    ArenaMark mark = arena_mark(arena);
    for (size_t misses = 0; !budget_stopped(supply->budget); arena_rewind(arena, mark)) {
        const Sketch *sketch = draw(supply, arena);
        if (!sketch || (!campaign->enumerate && misses++ == PATIENCE))
            return give_up(supply, HUNT_EXHAUSTED);
        if (!is_new(supply, sketch, text))
            continue;
        if (campaign->programs != 0 && supply->number == campaign->programs)
            return give_up(supply, HUNT_COUNTED);
        supply->number++;
        misses = 0;
        if (hash_bytes(text->items, text->count) % campaign->shard.count == campaign->shard.index)
            return sketch;
    }
    return give_up(supply, HUNT_STOPPED);
}

void supply_free(Supply *supply) {
    enumeration_free(&supply->enumeration);
    keys_free(&supply->hashes);
    texts_free(&supply->texts);
}
