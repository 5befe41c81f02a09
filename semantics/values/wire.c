#include "semantics/values/wire.h"

/* A value is the objects that are new in it, parts first, and then a reference. An object is its
 * kind and tag, and then its bytes or its count and references. A reference is a small value's own
 * word, or else stands for the place of an object in the stream. */
enum { END_OF_OBJECTS = 0, FIRST_REFERENCE = 16 };

void pack_word(Packer *packer, uint64_t word) { VEC_PUSH(&packer->wire, word); }

static size_t words_for(size_t bytes) { return bytes / sizeof(uint64_t) + 1; }

void pack_chars(Packer *packer, Chars chars) {
    Wire *wire = &packer->wire;
    pack_word(packer, chars.length);
    VEC_RESERVE(wire, words_for(chars.length));
    wire->items[wire->count + words_for(chars.length) - 1] = 0;
    memory_copy(&wire->items[wire->count], chars.bytes, chars.length, 1);
    wire->count += words_for(chars.length);
}

static bool is_new(const Packer *packer, Value v) {
    return is_boxed(v) && !keys_contain(&packer->written, v.bits);
}

static void pack_reference(Packer *packer, Value v) {
    pack_word(packer,
              is_boxed(v) ? FIRST_REFERENCE + 2ULL * keys_find(&packer->written, v.bits) : v.bits);
}

static void pack_object(Packer *packer, Value v) {
    ValueKind kind = value_kind(v);
    uint32_t tag = kind == VALUE_RESOURCE && packer->renamer
                       ? packer->renamer->rename(packer->renamer, value_tag(v), resource_maker(v))
                       : value_tag(v);
    pack_word(packer, key_pair(kind, tag));
    if (kind_has_items(kind)) {
        pack_word(packer, value_count(v));
        for (size_t i = 0; i < value_count(v); i++)
            pack_reference(packer, value_item(v, i));
    } else {
        pack_chars(packer, value_chars(v));
    }
    keys_add(&packer->written, v.bits);
}

void pack_value(Packer *packer, Value v) {
    Values pending = {0};
    if (is_new(packer, v))
        VEC_PUSH(&pending, v);
    while (pending.count > 0) {
        Value top = VEC_LAST(&pending);
        size_t count = pending.count;
        for (size_t i = 0; kind_has_items(value_kind(top)) && i < value_count(top); i++)
            if (is_new(packer, value_item(top, i)))
                VEC_PUSH(&pending, value_item(top, i));
        if (pending.count == count && is_new(packer, VEC_POP(&pending)))
            pack_object(packer, top);
    }
    VEC_FREE(&pending);
    pack_word(packer, END_OF_OBJECTS);
    pack_reference(packer, v);
}

void packer_free(Packer *packer) {
    VEC_FREE(&packer->wire);
    keys_free(&packer->written);
}

Chars unpack_chars(Unpacker *unpacker) {
    size_t length = unpack_word(unpacker);
    Chars chars = {(const char *)unpacker->next, length};
    unpacker->next += words_for(length);
    return chars;
}

static Value unpack_reference(Unpacker *unpacker) {
    Value v = {.bits = unpack_word(unpacker)};
    return is_boxed(v) ? unpacker->read.items[(v.bits - FIRST_REFERENCE) / 2] : v;
}

static Value unpack_object(Unpacker *unpacker, ValueKind kind, uint32_t tag, Values *items) {
    if (!kind_has_items(kind))
        return value_bytes(unpacker->heap, kind, tag, unpack_chars(unpacker));
    items->count = 0;
    for (size_t count = unpack_word(unpacker); items->count < count;)
        VEC_PUSH(items, unpack_reference(unpacker));
    if (kind == VALUE_RESOURCE)
        tag = unpacker->renamer->rename(unpacker->renamer, tag, (Site)small_of(items->items[0]));
    return value_compound(unpacker->heap, kind, tag, items->items, items->count);
}

Value unpack_value(Unpacker *unpacker) {
    Values items = {0};
    for (uint64_t head; (head = unpack_word(unpacker)) != END_OF_OBJECTS;) {
        Value v = unpack_object(unpacker, key_high(head), key_low(head), &items);
        VEC_PUSH(&unpacker->read, v);
    }
    VEC_FREE(&items);
    return unpack_reference(unpacker);
}

void unpacker_free(Unpacker *unpacker) { VEC_FREE(&unpacker->read); }

Value value_across(Packer *from, Unpacker *to, Value v) {
    if (!is_boxed(v))
        return v;
    from->wire.count = 0;
    pack_value(from, v);
    to->next = from->wire.items;
    return unpack_value(to);
}
