#include "explore/output.h"

#include "semantics/values/opaque.h"
#include "semantics/values/print.h"

Item item_of(Outputs *outputs, ItemKind kind, Chars text) {
    Text valid = {0};
    text_add_valid(&valid, text);
    Item item = texts_intern(&outputs->texts, text_chars(&valid)) * ITEM_KINDS + kind;
    text_free(&valid);
    if (kind == ITEM_PUBLISHED)
        keys_intern(&outputs->published, item);
    return item;
}

void add_publication(Outputs *outputs, Heap *heap, Value v, Ids *items) {
    Text text = {0};
    if (value_print(&text, v)) {
        VEC_PUSH(items, item_of(outputs, ITEM_PUBLISHED, text_chars(&text)));
        if (holds_opaque(v) && keys_add(&outputs->unsure, VEC_LAST(items)))
            VEC_PUSH(&outputs->unknowns, first_opaque(v));
    } else {
        value_too_large(heap);
    }
    text_free(&text);
}

void add_printed(Outputs *outputs, Value string, Ids *items) {
    if (value_chars(string).length > 0)
        VEC_PUSH(items, item_of(outputs, ITEM_PRINTED, value_chars(string)));
}

void add_external_call(Outputs *outputs, Heap *heap, SiteCall call, Ids *items) {
    Text text = {0};
    site_print(&text, call.callee);
    if (value_print(&text, value_tuple(heap, call.arguments, call.count)))
        VEC_PUSH(items, item_of(outputs, ITEM_CALL, text_chars(&text)));
    else
        value_too_large(heap);
    text_free(&text);
}

void add_error(Outputs *outputs, Span where, Value message, Ids *items) {
    Text text = {0};
    span_format(&text, where);
    text_add(&text, ": ");
    text_add_chars(&text, value_chars(message));
    VEC_PUSH(items, item_of(outputs, ITEM_ERROR, text_chars(&text)));
    if (is_guessed(message))
        keys_add(&outputs->guessed, VEC_LAST(items));
    text_free(&text);
}

void outputs_free(Outputs *outputs) {
    texts_free(&outputs->texts);
    words_free(&outputs->lists);
    keys_free(&outputs->guessed);
    keys_free(&outputs->unsure);
    VEC_FREE(&outputs->unknowns);
    keys_free(&outputs->published);
}
