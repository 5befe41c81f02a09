#include "support/encoding.h"

#include <iconv.h>
#include <utf8proc.h>

static bool is_utf8(Chars bytes) {
    const utf8proc_uint8_t *at = (const utf8proc_uint8_t *)bytes.bytes;
    for (utf8proc_ssize_t left = (utf8proc_ssize_t)bytes.length; left > 0;) {
        utf8proc_int32_t code_point = 0;
        utf8proc_ssize_t length = utf8proc_iterate(at, left, &code_point);
        if (length <= 0)
            return false;
        at += length;
        left -= length;
    }
    return true;
}

/* A program is mostly ASCII, which in UTF-16 leaves every other byte zero. */
static bool every_other_is_zero(Chars bytes, size_t first) {
    size_t zeroes = 0;
    for (size_t i = first; i < bytes.length; i += 2)
        zeroes += bytes.bytes[i] == '\0';
    return bytes.length % 2 == 0 && zeroes * 4 > bytes.length;
}

/* NULL for UTF-8. */
static const char *detect(Chars bytes) {
    if (chars_start_with(bytes, "\xFF\xFE"))
        return "UTF-16LE";
    if (chars_start_with(bytes, "\xFE\xFF") || every_other_is_zero(bytes, 0))
        return "UTF-16BE";
    if (every_other_is_zero(bytes, 1))
        return "UTF-16LE";
    return is_utf8(bytes) ? NULL : "WINDOWS-1252";
}

static bool convert(const char *encoding, Chars bytes, Text *out) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Text input = {0};
    text_add_chars(&input, bytes);
    size_t unread = bytes.length, room = 3 * bytes.length;
    VEC_RESERVE(out, room + 1);
    char *from = input.items, *to = out->items;
    bool converted = iconv(converter, &from, &unread, &to, &room) != (size_t)-1;
    out->count = (size_t)(to - out->items);
    iconv_close(converter);
    text_free(&input);
    return converted;
}

static bool add_lines(Chars text, Text *out) {
    if (text.length > 0 && text.bytes[text.length - 1] == '\x1A') /* the end-of-file mark of DOS */
        text.length--;
    for (size_t i = chars_start_with(text, "\xEF\xBB\xBF") ? 3 : 0; i < text.length; i++) {
        char byte = text.bytes[i];
        if (byte == '\0')
            return false;
        if (byte != '\r')
            text_add_byte(out, byte);
        else if (i + 1 == text.length || text.bytes[i + 1] != '\n')
            text_add_byte(out, '\n');
    }
    return true;
}

bool decode_text(Chars bytes, Text *out) {
    const char *encoding = detect(bytes);
    if (!encoding)
        return add_lines(bytes, out);
    Text utf8 = {0};
    bool decoded = convert(encoding, bytes, &utf8) && add_lines(text_chars(&utf8), out);
    text_free(&utf8);
    return decoded;
}
