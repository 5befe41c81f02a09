#include "support/escape.h"

#include <string.h>

static bool is_unsafe(uint32_t c) {
    return c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0x061C || c == 0x200E || c == 0x200F ||
           (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069) ||
           (c >= 0xD800 && c < 0xE000);
}

static bool is_plain(char byte) { return byte >= ' ' && byte < 0x7F; }

/* A run of plain ASCII, or one other character. */
static void escape_next(Text *out, Chars chars, size_t *offset) {
    static const char named[] = "\n\r\t\f", letters[] = "nrtf";
    size_t start = *offset;
    while (*offset < chars.length && is_plain(chars.bytes[*offset]))
        ++*offset;
    uint32_t c = *offset > start ? ' ' : chars_next(chars, offset);
    const char *name = memchr(named, chars.bytes[start], sizeof named - 1);
    bool continued = *offset - start < 3 || (chars.bytes[*offset - 1] & 0xC0) == 0x80;
    if (c == '?' || (c != ' ' && !continued)) { /* not UTF-8 */
        text_format(out, "\\x%02X", (unsigned char)chars.bytes[start]);
        *offset = start + 1;
    } else if (name) {
        text_format(out, "\\%c", letters[name - named]);
    } else if (is_unsafe(c)) {
        text_format(out, "\\u%04X", c);
    } else {
        text_add_chars(out, (Chars){chars.bytes + start, *offset - start});
    }
}

void escape_chars(Text *out, Chars chars) {
    for (size_t offset = 0; offset < chars.length;)
        escape_next(out, chars, &offset);
}

void escape_string(Text *out, const char *string) { escape_chars(out, chars_of(string)); }

void escape_since(Text *text, size_t start) {
    while (start < text->count && is_plain(text->items[start]))
        start++;
    if (start == text->count)
        return;
    Text rest = {0};
    text_add_chars(&rest, (Chars){text->items + start, text->count - start});
    text->count = start;
    escape_chars(text, text_chars(&rest));
    text_free(&rest);
}

void escape_lines(Text *out, Chars lines, bool colour) {
    for (size_t offset = 0; offset < lines.length;) {
        char byte = lines.bytes[offset];
        if (byte == '\n' || byte == '\t' || (colour && byte == OWN_ESCAPE)) {
            text_add_byte(out, (char)(byte == OWN_ESCAPE ? '\033' : byte));
            offset++;
        } else {
            escape_next(out, lines, &offset);
        }
    }
}
