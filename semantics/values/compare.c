#include "semantics/values/compare.h"

#include "semantics/values/number.h"

static bool is_structure(Value v) {
    ValueKind kind = value_kind(v);
    return kind == VALUE_TUPLE || kind == VALUE_CONS || kind == VALUE_RECORD || kind == VALUE_DATA;
}

/* Compares the outermost layer, and queues the pairs of parts. */
static bool layer_equal(Heap *heap, Value a, Value b, Values *pending) {
    if (!is_inexact(a) && !is_inexact(b))
        return same(a, b);
    if (is_number(a) && is_number(b))
        return !number_is_nan(a) && number_compare(heap, a, b) == 0;
    if (!is_structure(a) || value_kind(a) != value_kind(b) || value_count(a) != value_count(b))
        return same(a, b);
    for (size_t i = 0; i < value_count(a); i++) {
        VEC_PUSH(pending, value_item(a, i));
        VEC_PUSH(pending, value_item(b, i));
    }
    return true;
}

bool value_equal(Heap *heap, Value a, Value b) {
    Values pending = {0};
    bool equal = layer_equal(heap, a, b, &pending);
    while (equal && pending.count > 0 && !budget_stopped(heap->budget)) {
        b = VEC_POP(&pending);
        a = VEC_POP(&pending);
        equal = layer_equal(heap, a, b, &pending);
    }
    VEC_FREE(&pending);
    return equal;
}

/* In UTF-16, what lies past U+FFFF is a surrogate pair, and so sorts below U+E000. */
static uint32_t utf16_rank(uint32_t code_point) {
    return code_point > 0xFFFF ? (0xD800U << 10) + code_point - 0x10000 : code_point << 10;
}

static int string_order(Chars a, Chars b) {
    size_t i = 0, j = 0;
    while (i < a.length && j < b.length) {
        uint32_t x = utf16_rank(chars_next(a, &i)), y = utf16_rank(chars_next(b, &j));
        if (x != y)
            return ORDER(x, y);
    }
    return ORDER(a.length - i, b.length - j);
}

bool value_order(Heap *heap, Value a, Value b, int *order) {
    ValueKind kind = value_kind(a);
    if (is_number(a) && is_number(b))
        *order = number_compare(heap, a, b);
    else if (kind == value_kind(b) && (kind == VALUE_STRING || kind == VALUE_CHARACTER))
        *order = string_order(value_chars(a), value_chars(b));
    else if (kind == value_kind(b) && kind == VALUE_BOOLEAN)
        *order = ORDER(a.bits, b.bits);
    else
        return false;
    return true;
}
