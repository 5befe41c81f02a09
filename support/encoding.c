#include "support/encoding.h"

#include <iconv.h>
#include <utf8proc.h>

#define LEGACY "Windows-1252"

/* How many bytes at the start are UTF-8. */
static size_t utf8_length(Chars bytes) {
    size_t at = 0;
    while (at < bytes.length) {
        utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)bytes.bytes + at,
                             (utf8proc_ssize_t)(bytes.length - at), &(utf8proc_int32_t){0});
        if (length <= 0)
            break;
        at += (size_t)length;
    }
    return at;
}

/* A program is mostly ASCII, which in UTF-16 leaves every other byte zero. */
static bool every_other_is_zero(Chars bytes, size_t first) {
    size_t zeroes = 0;
    for (size_t i = first; i < bytes.length; i += 2)
        zeroes += bytes.bytes[i] == '\0';
    return bytes.length % 2 == 0 && zeroes * 4 > bytes.length;
}

/* NULL if it is not UTF-16. */
static const char *wide_encoding(Chars bytes) {
    if (chars_start_with(bytes, "\xFF\xFE"))
        return "UTF-16LE";
    if (chars_start_with(bytes, "\xFE\xFF") || every_other_is_zero(bytes, 0))
        return "UTF-16BE";
    return every_other_is_zero(bytes, 1) ? "UTF-16LE" : NULL;
}

static bool convert(const char *encoding, Chars bytes, Text *out) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    Text input = {0};
    text_add_chars(&input, bytes);
    size_t unread = bytes.length, room = 3 * bytes.length;
    VEC_RESERVE(out, room + 1);
    char *from = input.items, *to = out->items + out->count;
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

static Chars without_mark(Chars bytes) {
    size_t mark = chars_start_with(bytes, "\xEF\xBB\xBF") ? 3 : 0;
    return (Chars){bytes.bytes + mark, bytes.length - mark};
}

/* The line that holds the byte at `at`. */
static Chars line_around(Chars bytes, size_t at) {
    size_t start = at, end = at;
    while (start > 0 && bytes.bytes[start - 1] != '\n' && bytes.bytes[start - 1] != '\r')
        start--;
    while (end < bytes.length && bytes.bytes[end] != '\n' && bytes.bytes[end] != '\r')
        end++;
    return (Chars){bytes.bytes + start, end - start};
}

/* Line by line, so that one stray byte does not garble the rest of a UTF-8 file. */
static bool convert_narrow(Chars bytes, Text *out) {
    for (size_t valid; (valid = utf8_length(bytes)) < bytes.length;) {
        Chars line = line_around(bytes, valid);
        size_t before = (size_t)(line.bytes - bytes.bytes);
        text_add_chars(out, (Chars){bytes.bytes, before});
        if (!convert(LEGACY, line, out))
            return false;
        bytes = (Chars){line.bytes + line.length, bytes.length - before - line.length};
    }
    text_add_chars(out, bytes);
    return true;
}

bool decode_text(Chars bytes, Text *out) {
    const char *wide = wide_encoding(bytes);
    Text utf8 = {0};
    bool decoded =
        (wide ? convert(wide, bytes, &utf8) : convert_narrow(without_mark(bytes), &utf8)) &&
        add_lines(text_chars(&utf8), out);
    text_free(&utf8);
    return decoded;
}

/* Where the first byte that is not UTF-8 comes to lie in the decoded text. */
static size_t decoded_offset(Chars bytes, size_t stray) {
    const char *line = line_around(bytes, stray).bytes;
    Text before = {0}, text = {0};
    text_add_chars(&before, (Chars){bytes.bytes, (size_t)(line - bytes.bytes)});
    convert(LEGACY, (Chars){line, (size_t)(bytes.bytes + stray - line)}, &before);
    add_lines(text_chars(&before), &text);
    size_t offset = text.count;
    text_free(&before);
    text_free(&text);
    return offset;
}

Guess guessed_encoding(Chars bytes) {
    if (chars_start_with(bytes, "\xFF\xFE") || chars_start_with(bytes, "\xFE\xFF"))
        return (Guess){0};
    if (wide_encoding(bytes))
        return (Guess){.encoding = wide_encoding(bytes)};
    bytes = without_mark(bytes);
    size_t valid = utf8_length(bytes);
    return valid == bytes.length
               ? (Guess){0}
               : (Guess){LEGACY, decoded_offset(bytes, valid), (uint8_t)bytes.bytes[valid]};
}
