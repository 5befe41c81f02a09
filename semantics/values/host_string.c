/* The methods of java.lang.String and Character. Positions count UTF-16 units. */
#include "semantics/values/host.h"

#include "semantics/values/utf16.h"
#include "support/limits.h"

#include <string.h>
#include <utf8proc.h>

typedef VEC(uint16_t) Units;

static void add_units(Units *units, uint32_t code_point) {
    if (code_point > 0xFFFF) {
        VEC_PUSH(units, (uint16_t)(0xD800 + ((code_point - 0x10000) >> 10)));
        code_point = 0xDC00 + (code_point & 0x3FF);
    }
    VEC_PUSH(units, (uint16_t)code_point);
}

/* Of a string, a character or a code point. `items` is never NULL. */
static Units units_of(Value v) {
    Units units = {0};
    Chars chars = is_small(v) ? (Chars){0} : value_chars(v);
    VEC_RESERVE(&units, chars.length + 1);
    if (is_small(v))
        add_units(&units, (uint32_t)small_of(v));
    for (size_t offset = 0; offset < chars.length;)
        add_units(&units, chars_next(chars, &offset));
    return units;
}

static int64_t length_of(const Units *units) { return (int64_t)units->count; }

static void add_slice(Text *text, const Units *units, int64_t from, int64_t below) {
    for (int64_t i = from; i < below; i++)
        text_add_unit(text, units->items[i]);
}

static Value slice(Heap *heap, ValueKind kind, const Units *units, int64_t from, int64_t below) {
    Text text = {0};
    add_slice(&text, units, from, below);
    Value part = value_bytes(heap, kind, 0, text_chars(&text));
    text_free(&text);
    return part;
}

static Answer out_of_range(const HostCall *call, const Units *self, int64_t position) {
    return answer_error(call->heap, "%s: position %ld is out of range for a string of length %zu",
                        call->name, (long)position, self->count);
}

static Answer substring(const HostCall *call, const Units *self) {
    int64_t from = host_integer(call, 0, 0), below = host_integer(call, 1, length_of(self));
    if (below < 0 || below > length_of(self))
        return out_of_range(call, self, below);
    if (from < 0 || from > length_of(self))
        return out_of_range(call, self, from);
    if (from > below)
        return answer_error(call->heap, "substring: the start, %ld, is past the end, %ld",
                            (long)from, (long)below);
    return answer(slice(call->heap, VALUE_STRING, self, from, below));
}

static Answer unit_at(const HostCall *call, const Units *self, bool as_code_point) {
    int64_t i = host_integer(call, 0, 0);
    if (i < 0 || i >= length_of(self))
        return out_of_range(call, self, i);
    if (!as_code_point)
        return answer(slice(call->heap, VALUE_CHARACTER, self, i, i + 1));
    Value pair = slice(call->heap, VALUE_STRING, self, i, MIN(i + 2, length_of(self)));
    return answer(small(chars_next(value_chars(pair), &(size_t){0})));
}

static Value unit_list(Heap *heap, const Units *self) {
    Value list = NIL;
    for (int64_t i = length_of(self); i > 0 && !budget_stopped(heap->budget); i--)
        list = value_cons(heap, slice(heap, VALUE_STRING, self, i - 1, i), list);
    return list;
}

static Value hash_code(const Units *self) {
    uint32_t hash = 0;
    for (size_t i = 0; i < self->count; i++)
        hash = 31 * hash + self->items[i];
    return small((int32_t)hash);
}

/* Character.isWhitespace, which leaves out the no-break spaces. */
static bool is_white(uint16_t unit) {
    utf8proc_category_t category = utf8proc_category(unit);
    if (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP)
        return unit != 0xA0 && unit != 0x2007 && unit != 0x202F;
    return (unit >= '\t' && unit <= '\r') || (unit >= 0x1C && unit <= 0x1F);
}

static bool is_space_or_below(uint16_t unit) { return unit <= ' '; }

static Value trim(Heap *heap, const Units *self, bool (*drops)(uint16_t unit)) {
    int64_t from = 0, below = length_of(self);
    while (from < below && drops(self->items[from]))
        from++;
    while (from < below && drops(self->items[below - 1]))
        below--;
    return slice(heap, VALUE_STRING, self, from, below);
}

typedef enum { LENGTH, SUBSTRING, CHAR_AT, CODE_POINT_AT, UNITS, HASH, TRIM, STRIP, BLANK } Unary;

static Answer apply_unary(const HostCall *call, const Units *self) {
    switch ((Unary)call->variant) {
    case LENGTH: return answer(small(length_of(self)));
    case SUBSTRING: return substring(call, self);
    case CHAR_AT:
    case CODE_POINT_AT: return unit_at(call, self, call->variant == CODE_POINT_AT);
    case UNITS: return answer(unit_list(call->heap, self));
    case HASH: return answer(hash_code(self));
    case TRIM: return answer(trim(call->heap, self, is_space_or_below));
    case STRIP: return answer(trim(call->heap, self, is_white));
    default: return answer(boolean(value_count(trim(call->heap, self, is_white)) == 0));
    }
}

/* The methods that look at the receiver's units alone. */
static Answer unary(const HostCall *call) {
    Units self = units_of(call->self);
    Answer result = apply_unary(call, &self);
    VEC_FREE(&self);
    return result;
}

static bool occurs_at(const Units *self, const Units *part, int64_t at) {
    return at >= 0 && at + length_of(part) <= length_of(self) &&
           memcmp(self->items + at, part->items, part->count * sizeof *part->items) == 0;
}

/* Walks from `at` in steps of 1 or -1. Gives -1 if the part is not there. */
static int64_t find(const Heap *heap, const Units *self, const Units *part, int64_t at, int step) {
    int64_t last = length_of(self) - length_of(part);
    at = step > 0 ? MIN(MAX(at, 0), length_of(self)) : MIN(at, last);
    for (; at >= 0 && at <= last && !budget_stopped(heap->budget); at += step)
        if (occurs_at(self, part, at))
            return at;
    return -1;
}

/* An empty `old` occurs before each unit, and at the end. */
static Value replace(const HostCall *call, const Units *self, const Units *old) {
    Text text = {0};
    int64_t copied = 0, at = find(call->heap, self, old, 0, 1);
    while (at >= 0 && text.count <= LIMIT_STRING_BYTES) {
        add_slice(&text, self, copied, at);
        text_add_joined(&text, value_chars(call->arguments[1]));
        copied = at + length_of(old);
        at = at < length_of(self) ? find(call->heap, self, old, MAX(copied, at + 1), 1) : -1;
    }
    add_slice(&text, self, copied, length_of(self));
    return host_string(call->heap, &text);
}

static int32_t fold_case(uint16_t unit) { return utf8proc_tolower(utf8proc_toupper(unit)); }

/* The difference of the first units that differ, or else of the lengths. */
static int64_t difference(const Units *a, const Units *b, bool ignore_case) {
    for (size_t i = 0; i < MIN(a->count, b->count); i++) {
        int32_t gap = ignore_case ? fold_case(a->items[i]) - fold_case(b->items[i])
                                  : a->items[i] - b->items[i];
        if (gap != 0)
            return gap;
    }
    return length_of(a) - length_of(b);
}

typedef enum {
    FIRST,
    LAST,
    CONTAINS,
    STARTS,
    ENDS,
    REPLACE,
    COMPARE,
    COMPARE_FOLDED,
    EQUAL_FOLDED
} Binary;

static Value apply_binary(const HostCall *call, const Units *self, const Units *other) {
    switch ((Binary)call->variant) {
    case FIRST: return small(find(call->heap, self, other, host_integer(call, 1, 0), 1));
    case LAST: return small(find(call->heap, self, other, host_integer(call, 1, INT32_MAX), -1));
    case CONTAINS: return boolean(find(call->heap, self, other, 0, 1) >= 0);
    case STARTS: return boolean(occurs_at(self, other, host_integer(call, 1, 0)));
    case ENDS: return boolean(occurs_at(self, other, length_of(self) - length_of(other)));
    case REPLACE: return replace(call, self, other);
    case COMPARE: return small(difference(self, other, false));
    case COMPARE_FOLDED: return small(difference(self, other, true));
    default: return boolean(difference(self, other, true) == 0);
    }
}

/* The methods that hold the receiver against their first argument. */
static Answer binary(const HostCall *call) {
    Units self = units_of(call->self), other = units_of(call->arguments[0]);
    Value result = apply_binary(call, &self, &other);
    VEC_FREE(&self);
    VEC_FREE(&other);
    return answer(result);
}

static Answer is_empty(const HostCall *call) {
    return answer(boolean(value_count(call->self) == 0));
}

enum { LOWER, UPPER, SHARP_S = 0xDF };

static Answer change_case(const HostCall *call) {
    Chars self = value_chars(call->self);
    Text text = {0};
    for (size_t offset = 0; offset < self.length;) {
        int32_t c = (int32_t)chars_next(self, &offset);
        if (call->variant == UPPER && c == SHARP_S)
            text_add(&text, "SS");
        else
            text_add_code_point(
                &text, (uint32_t)(call->variant == UPPER ? utf8proc_toupper : utf8proc_tolower)(c));
    }
    return answer(host_string(call->heap, &text));
}

static Answer concatenate(const HostCall *call) {
    Text text = {0};
    text_add_chars(&text, value_chars(call->self));
    text_add_joined(&text, value_chars(call->arguments[0]));
    return answer(host_string(call->heap, &text));
}

static Answer repeat(const HostCall *call) {
    int64_t times = host_integer(call, 0, 0);
    if (times < 0)
        return host_refuse(call, "a count of 0 or more", call->arguments[0]);
    Text text = {0};
    for (; times > 0 && value_count(call->self) > 0 && text.count <= LIMIT_STRING_BYTES; times--)
        text_add_joined(&text, value_chars(call->self));
    return answer(host_string(call->heap, &text));
}

static Answer itself(const HostCall *call) { return answer(call->self); }

const HostMethod string_methods[] = {
    {"length", "", unary, LENGTH},
    {"isEmpty", "", is_empty, 0},
    {"isBlank", "", unary, BLANK},
    {"charAt", "i", unary, CHAR_AT},
    {"codePointAt", "i", unary, CODE_POINT_AT},
    {"substring", "i", unary, SUBSTRING},
    {"substring", "ii", unary, SUBSTRING},
    {"trim", "", unary, TRIM},
    {"strip", "", unary, STRIP},
    {"hashCode", "", unary, HASH},
    {"units'", "", unary, UNITS},
    {"indexOf", "u", binary, FIRST},
    {"indexOf", "ui", binary, FIRST},
    {"lastIndexOf", "u", binary, LAST},
    {"lastIndexOf", "ui", binary, LAST},
    {"contains", "s", binary, CONTAINS},
    {"startsWith", "s", binary, STARTS},
    {"startsWith", "si", binary, STARTS},
    {"endsWith", "s", binary, ENDS},
    {"replace", "tt", binary, REPLACE},
    {"compareTo", "s", binary, COMPARE},
    {"compareToIgnoreCase", "s", binary, COMPARE_FOLDED},
    {"equalsIgnoreCase", "s", binary, EQUAL_FOLDED},
    {"toLowerCase", "", change_case, LOWER},
    {"toUpperCase", "", change_case, UPPER},
    {"concat", "s", concatenate, 0},
    {"repeat", "i", repeat, 0},
    {0},
};

const HostMethod character_methods[] = {
    {"charValue", "", itself, 0},
    {"compareTo", "t", binary, COMPARE},
    {"hashCode", "", unary, HASH},
    {0},
};
