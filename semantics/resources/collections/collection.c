#include "semantics/resources/collections/collection.h"

#include "semantics/values/opaque.h"
#include "semantics/values/print.h"
#include "semantics/values/sequence.h"
#include "support/limits.h"

Effect collection_gives(Value w) { return reads(RULE_LIBRARYSITE, w); }

Effect collection_stores(const Operation *operation, Value w, Value contents) {
    return writes(RULE_LIBRARYSITE, w,
                  (State){.contents = contents, .writes = operation->q.writes + 1});
}

Effect collection_refuses(const Operation *operation, const char *wanted, Value given) {
    return refuses(argument_error(operation->heap, operation->call, wanted, given));
}

Effect collection_lacks_arguments(const Operation *operation, size_t wanted) {
    Text name = {0};
    site_print(&name, operation->call.callee);
    Answer error =
        arity_error(operation->heap, text_string(&name), wanted, wanted, operation->call.count);
    text_free(&name);
    return refuses(error);
}

Effect collection_is_empty(const Operation *operation) {
    return refuses(answer_error(operation->heap, "%s cannot be called on an empty %s",
                                site_info(site_of(operation->call.callee))->name,
                                site_info(operation->q.maker)->name));
}

void note_compared(Heap *heap, Value v) {
    if (holds_opaque(v))
        note_refusal(heap, first_opaque(v), answer(STOP));
}

bool java_equals(Heap *heap, Value a, Value b) {
    note_compared(heap, a);
    note_compared(heap, b);
    return same(a, b);
}

bool is_capacity(SiteCall call) {
    return call.count == 0 || (is_small(call.arguments[0]) && small_of(call.arguments[0]) >= 0);
}

void collection_items(Heap *heap, State q, Values *out) {
    if (q.maker == SITE_ARRAY_LIST || q.maker == SITE_LINKED_LIST) {
        for (size_t i = 0, length = sequence_length(q.contents); i < length; i++)
            VEC_PUSH(out, sequence_get(q.contents, i));
        return;
    }
    Values entries = {0};
    map_entries(contents_as_map(heap, q), &entries);
    for (size_t i = 0; i < entries.count; i += is_map(q.maker) ? 1 : 2)
        VEC_PUSH(out, entries.items[i]);
    VEC_FREE(&entries);
}

bool collection_sift(const Operation *operation, Values *kept) {
    Heap *heap = operation->heap;
    Values others = {0};
    Keys listed = {0};
    note_compared(heap, operation->q.contents);
    note_compared(heap, operation->call.arguments[0]);
    list_items(operation->call.arguments[0], &others);
    for (size_t i = 0; i < others.count; i++)
        keys_add(&listed, others.items[i].bits);
    collection_items(heap, operation->q, kept);
    size_t count = kept->count;
    kept->count = 0;
    for (size_t i = 0; i < count; i++)
        if (same(boolean(keys_contain(&listed, kept->items[i].bits)), operation->call.arguments[1]))
            kept->items[kept->count++] = kept->items[i];
    VEC_FREE(&others);
    keys_free(&listed);
    return kept->count < count;
}

Effect collection_to_list(const Operation *operation) {
    Values items = {0};
    collection_items(operation->heap, operation->q, &items);
    Value list = value_list(operation->heap, items.items, items.count);
    VEC_FREE(&items);
    return collection_gives(list);
}

/* As Java writes it: [a, b] or {a=1, b=2}. */
Effect collection_to_string(const Operation *operation) {
    Heap *heap = operation->heap;
    bool keyed = is_map(operation->q.maker), fits = true;
    Values items = {0};
    Text text = {0};
    note_compared(heap, operation->q.contents);
    collection_items(heap, operation->q, &items);
    text_add(&text, keyed ? "{" : "[");
    for (size_t i = 0; i < items.count && fits; i++) {
        text_add(&text, i == 0 ? "" : keyed && i % 2 == 1 ? "=" : ", ");
        fits = value_print_bare(&text, items.items[i]) && text.count <= LIMIT_STRING_BYTES;
    }
    text_add(&text, keyed ? "}" : "]");
    Value string = fits ? value_string(heap, text_chars(&text)) : value_too_large(heap);
    text_free(&text);
    VEC_FREE(&items);
    return collection_gives(string);
}

void collection_print(Text *out, State q) {
    text_format(out, "%s after %lu change%s", site_info(q.maker)->name, (unsigned long)q.writes,
                plural(q.writes));
}
