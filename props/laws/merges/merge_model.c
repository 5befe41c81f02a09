#include "props/laws/merges/merge_model.h"

#include "props/laws/texts.h"
#include "semantics/values/sequence.h"

enum { LONGEST_CHANNEL = 100000 };

MergeModel merge_model(size_t index) {
    const LawTexts *texts = law_texts();
    const MergeModel models[MERGE_MODEL_COUNT] = {
        {"Guard", SITE_GUARD, "", texts->guard, state_merge, {0}},
        {"Ref", SITE_REF, texts->contents, texts->ref, state_merge, {0}},
        {"Cell", SITE_CELL, texts->contents, texts->cell, state_merge, {0}},
        {"Channel", SITE_CHANNEL, "", texts->channel, state_merge, {0}},
        {"Semaphore",
         SITE_SEMAPHORE,
         "",
         texts->semaphore,
         state_merge,
         {"stable-conflict", "prose-agrees"}},
    };
    return models[index];
}

void merge_model_define(Text *out, const MergeModel *model) {
    text_format(out, "%s%s%s%s%s", law_texts()->states, model->shared, model->model,
                law_texts()->descent, law_texts()->merge_laws);
}

static Value channel_items(Heap *heap, ModelState q, int64_t position) {
    Value items = NIL;
    for (int64_t i = q.taken; i < q.given; i++) {
        Text name = {0};
        text_format(&name, "item %lld", (long long)i);
        items = sequence_set(heap, items, (size_t)(i - q.taken),
                             i == position ? small(q.item) : value_string(heap, text_chars(&name)));
        text_free(&name);
    }
    return items;
}

bool state_from_model(Heap *heap, Site maker, ModelState q, int64_t position, State *out) {
    if (MIN(q.taken, MIN(q.given, q.item)) < 0 || MAX(q.taken, MAX(q.given, q.item)) > SMALL_MAX)
        return false;
    *out = (State){.maker = maker, .gets = (uint64_t)q.taken, .puts = (uint64_t)q.given};
    if (maker == SITE_GUARD) {
        *out = (State){.maker = maker, .claimed = q.given == 1};
    } else if (maker == SITE_CHANNEL) {
        if (q.taken > q.given || q.given - q.taken > LONGEST_CHANNEL)
            return false;
        out->items = channel_items(heap, q, position);
    } else if (q.item != 0) {
        out->contents = small(q.item);
    }
    return true;
}
