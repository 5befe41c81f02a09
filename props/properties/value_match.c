#include "props/properties/value_match.h"

#include <ctype.h>
#include <string.h>

enum { ESCAPE_BYTES = 6 };

static void skip(Chars *text, size_t bytes) {
    *text = (Chars){text->bytes + bytes, text->length - bytes};
}

static bool take(Chars *text, Chars prefix) {
    bool there =
        text->length >= prefix.length && memcmp(text->bytes, prefix.bytes, prefix.length) == 0;
    skip(text, there ? prefix.length : 0);
    return there;
}

long escaped_character(Chars text) {
    char digits[5] = {0};
    if (text.length < ESCAPE_BYTES || !chars_start_with(text, "\\u"))
        return -1;
    memcpy(digits, text.bytes + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

typedef struct {
    Chars text;   /* empty if there is no number */
    Chars digits; /* from the first that is not 0, and perhaps with the point among them */
    int64_t scale;
    bool negative, has_exponent;
} Number;

static size_t digits_end(Chars text, size_t at) {
    while (at < text.length && isdigit((unsigned char)text.bytes[at]))
        at++;
    return at;
}

static bool has_byte(Chars text, size_t at, char byte) {
    return at < text.length && text.bytes[at] == byte;
}

/* `at` is after the E. Returns where the exponent ends. */
static size_t scan_exponent(Chars text, size_t at, Number *number) {
    bool negative = has_byte(text, at, '-');
    at += negative || has_byte(text, at, '+');
    int64_t exponent = 0; /* no number has one near the bound */
    for (size_t end = digits_end(text, at); at < end && exponent < INT32_MAX; at++)
        exponent = 10 * exponent + (text.bytes[at] - '0');
    number->scale += negative ? exponent : -exponent;
    return at;
}

static Number scan_number(Chars text) {
    Number number = {.text = {text.bytes, 0}, .negative = has_byte(text, 0, '-')};
    size_t first = number.negative, end = digits_end(text, first);
    if (end == first)
        return number;
    if (has_byte(text, end, '.')) {
        number.scale = (int64_t)(digits_end(text, end + 1) - end - 1);
        end = digits_end(text, end + 1);
    }
    while (first < end && (text.bytes[first] == '0' || text.bytes[first] == '.'))
        first++;
    number.digits = (Chars){text.bytes + first, end - first};
    number.has_exponent = has_byte(text, end, 'E');
    number.text.length = number.has_exponent ? scan_exponent(text, end + 1, &number) : end;
    return number;
}

static bool same_digits(Chars a, Chars b) {
    for (;; skip(&a, 1), skip(&b, 1)) {
        take(&a, chars_of("."));
        take(&b, chars_of("."));
        if (a.length == 0 || b.length == 0 || *a.bytes != *b.bytes)
            return a.length == 0 && b.length == 0;
    }
}

static bool is_negative_zero(Chars number) { return chars_equal(number, chars_of("-0.0")); }

static bool match_number(Chars named, Chars *text) {
    Number wanted = scan_number(named), found = scan_number(*text);
    skip(text, found.text.length);
    if (is_negative_zero(named) && chars_equal(found.text, chars_of("0.0")))
        return true;
    if (!wanted.has_exponent || found.text.length == 0)
        return chars_equal(named, found.text);
    return wanted.negative == found.negative && wanted.scale == found.scale &&
           same_digits(wanted.digits, found.digits);
}

static bool match_escape(Chars named, Chars *text) {
    long wanted = escaped_character(named);
    size_t used = 0;
    if (escaped_character(*text) == wanted)
        used = ESCAPE_BYTES;
    else if (text->length == 0 || chars_next(*text, &used) != wanted)
        return false;
    skip(text, used);
    return true;
}

typedef enum {
    PART_TEXT,
    PART_ESCAPE,
    PART_NUMBER,
    PART_OPEN,
    PART_CLOSE,
    PART_BLANK,
    PART_ANY
} PartKind;

typedef struct {
    PartKind kind;
    Chars text;
} Part;

typedef struct {
    Chars rest;
    char last;
    bool quoted;
} Cursor;

static Part part_ahead(const Cursor *cursor) {
    Chars rest = cursor->rest;
    if (escaped_character(rest) >= 0)
        return (Part){PART_ESCAPE, {rest.bytes, ESCAPE_BYTES}};
    if (cursor->quoted)
        return (Part){PART_TEXT, {rest.bytes, *rest.bytes == '\\' ? MIN(rest.length, 2) : 1}};
    if (chars_start_with(rest, ANY_VALUE))
        return (Part){PART_ANY, chars_of(ANY_VALUE)};
    if (chars_start_with(rest, LOOSE_OPEN))
        return (Part){PART_OPEN, chars_of(LOOSE_OPEN)};
    if (chars_start_with(rest, LOOSE_CLOSE))
        return (Part){PART_CLOSE, chars_of(LOOSE_CLOSE)};
    bool opened = cursor->last == '(' || cursor->last == '[';
    if (opened && (chars_start_with(rest, " )") || chars_start_with(rest, " ]")))
        return (Part){PART_BLANK, {rest.bytes, 1}};
    Chars number = opened || cursor->last == ' ' ? scan_number(rest).text : (Chars){0};
    return number.length > 0 ? (Part){PART_NUMBER, number} : (Part){PART_TEXT, {rest.bytes, 1}};
}

static Part next_part(Cursor *cursor) {
    Part part = part_ahead(cursor);
    cursor->last = (char)(part.kind == PART_OPEN ? '(' : *part.text.bytes);
    cursor->quoted ^= cursor->last == '"';
    skip(&cursor->rest, part.text.length);
    return part;
}

static bool ends_item(Chars text) {
    return text.length == 0 || chars_start_with(text, ", ") || chars_start_with(text, " .}") ||
           *text.bytes == ')' || *text.bytes == ']';
}

/* The length of the value that the text starts with. A character is printed bare, so one that opens
 * what never closes is a value by itself. */
static size_t value_length(Chars text) {
    size_t depth = 0, first = 0;
    bool quoted = false;
    chars_next(text, &first);
    for (size_t at = 0; at < text.length; at++) {
        char c = text.bytes[at];
        if (at >= first && !quoted && depth == 0 &&
            ends_item((Chars){text.bytes + at, text.length - at}))
            return at;
        depth += !quoted && (c == '(' || c == '[' || c == '{');
        depth -= !quoted && depth > 0 && (c == ')' || c == ']' || c == '}');
        at += quoted && c == '\\';
        quoted ^= c == '"';
    }
    return depth == 0 && !quoted ? text.length : first;
}

/* Takes what the part stands for off the text. */
static bool match_part(Part part, bool with_parentheses, bool whole, Chars *text) {
    switch (part.kind) {
    case PART_ESCAPE: return match_escape(part.text, text);
    case PART_NUMBER: return match_number(part.text, text);
    case PART_OPEN: return !with_parentheses || take(text, chars_of("("));
    case PART_CLOSE: return !with_parentheses || take(text, chars_of(")"));
    case PART_ANY:
        if (text->length == 0 || (text->length == 1 && ends_item(*text) && !whole))
            return false;
        skip(text, whole ? text->length : value_length(*text));
        return true;
    case PART_BLANK: take(text, part.text); return true;
    default: return take(text, part.text);
    }
}

/* With `hopeful`, it is enough to get as far as a `<`. */
static bool match(Chars named, bool with_parentheses, bool hopeful, Chars text) {
    for (Cursor cursor = {named, ' ', false}; cursor.rest.length > 0;) {
        if (hopeful && chars_start_with(text, "<"))
            return true;
        if (!match_part(next_part(&cursor), with_parentheses, named.length == strlen(ANY_VALUE),
                        &text))
            return false;
    }
    return text.length == 0;
}

bool is_value(Chars named, Chars text) {
    return chars_equal(named, text) || match(named, false, false, text) ||
           match(named, true, false, text);
}

bool may_be_value(Chars named, Chars text) {
    return match(named, false, true, text) || match(named, true, true, text);
}
