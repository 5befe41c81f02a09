#include "support/text.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

void text_add_chars(Text *text, Chars chars) {
    VEC_RESERVE(text, chars.length + 1);
    memory_copy(text->items + text->count, chars.bytes, chars.length, 1);
    text->count += chars.length;
}

void text_add(Text *text, const char *string) { text_add_chars(text, chars_of(string)); }

void text_add_byte(Text *text, char byte) { VEC_PUSH(text, byte); }

void text_add_code_point(Text *text, uint32_t code_point) {
    utf8proc_uint8_t bytes[4];
    utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)code_point, bytes);
    text_add_chars(text, (Chars){(const char *)bytes, (size_t)length});
}

void text_add_valid(Text *text, Chars chars) {
    for (size_t offset = 0; offset < chars.length;) {
        uint32_t code_point = chars_next(chars, &offset);
        text_add_code_point(
            text, utf8proc_codepoint_valid((utf8proc_int32_t)code_point) ? code_point : '?');
    }
}

void text_add_indented(Text *text, Chars lines, const char *indent) {
    for (size_t i = 0; i < lines.length; i++) {
        text_add(text, i == 0 || lines.bytes[i - 1] == '\n' ? indent : "");
        text_add_byte(text, lines.bytes[i]);
    }
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    char *formatted = NULL;
    int length = vasprintf(&formatted, format, arguments);
    if (length < 0)
        memory_fail();
    text_add_chars(text, (Chars){formatted, (size_t)length});
    free(formatted);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

void text_pad(Text *text, size_t start, size_t width) {
    size_t characters = 0;
    for (size_t i = start; i < text->count; i++)
        characters += (text->items[i] & 0xC0) != 0x80;
    text_format(text, "%*s", (int)(MAX(width, characters + 2) - characters), "");
}

const char *text_string(Text *text) {
    VEC_RESERVE(text, 1);
    text->items[text->count] = '\0';
    return text->items;
}

Chars text_chars(Text *text) {
    const char *bytes = text_string(text);
    return (Chars){bytes, text->count};
}

void text_free(Text *text) { VEC_FREE(text); }

bool chars_start_with(Chars chars, const char *prefix) {
    return chars.length >= strlen(prefix) && memcmp(chars.bytes, prefix, strlen(prefix)) == 0;
}

uint32_t chars_next(Chars chars, size_t *offset) {
    const uint8_t *at = (const uint8_t *)chars.bytes + *offset;
    size_t left = chars.length - *offset;
    utf8proc_int32_t code_point = at[0];
    utf8proc_ssize_t length =
        at[0] < 0x80 ? 1 : utf8proc_iterate(at, (utf8proc_ssize_t)left, &code_point);
    if (length > 0) {
        *offset += (size_t)length;
        return (uint32_t)code_point;
    }
    bool surrogate = left >= 3 && at[0] == 0xED && (at[1] & 0xE0) == 0xA0;
    *offset += surrogate ? 3 : 1;
    return surrogate ? 0xD000U | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU) : '?';
}

const char *plural(size_t count) { return count == 1 ? "" : "s"; }
