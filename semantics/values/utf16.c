#include "semantics/values/utf16.h"

static bool is_high(uint32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
static bool is_low(uint32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

void text_add_unit(Text *text, uint32_t unit) {
    if (is_low(unit) && text->count >= 3) {
        size_t offset = text->count - 3;
        uint32_t last = chars_next(text_chars(text), &offset);
        if (is_high(last)) {
            text->count -= 3;
            unit = 0x10000 + ((last - 0xD800) << 10) + (unit - 0xDC00);
        }
    }
    text_add_code_point(text, unit);
}

void text_add_joined(Text *text, Chars string) {
    size_t offset = 0;
    if (string.length > 0)
        text_add_unit(text, chars_next(string, &offset));
    text_add_chars(text, (Chars){string.bytes + offset, string.length - offset});
}
