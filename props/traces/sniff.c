/* Tells a trace from a program without decoding it. In UTF-16 an ASCII character is its byte beside
 * a zero, so zeroes are passed over. */
#include "props/traces/trace.h"

#include <string.h>

enum { END = -1 };

static int next_byte(Chars bytes, size_t *at) {
    while (*at < bytes.length && bytes.bytes[*at] == '\0')
        ++*at;
    return *at < bytes.length ? (unsigned char)bytes.bytes[(*at)++] : END;
}

static int next_outside(Chars bytes, size_t *at, const char *passed) {
    int byte = next_byte(bytes, at);
    while (byte != END && strchr(passed, byte))
        byte = next_byte(bytes, at);
    return byte;
}

#define BLANKS " \t\r\n"
#define BYTE_ORDER_MARKS "\xEF\xBB\xBF\xFE\xFF"

bool opens_as_trace(Chars bytes) {
    size_t at = 0;
    if (next_outside(bytes, &at, BLANKS BYTE_ORDER_MARKS) != '{' ||
        next_outside(bytes, &at, BLANKS) != '"')
        return false;
    for (int byte = 0; byte != END && byte != '"';)
        byte = next_byte(bytes, &at);
    int after_key = next_outside(bytes, &at, BLANKS);
    return after_key == ':' || after_key == END;
}

bool claims_to_be_trace(Chars bytes) {
    static const char narrow[] = "\"ora-trace\"", wide[] = "\"\0o\0r\0a\0-\0t\0r\0a\0c\0e\0\"";
    return opens_as_trace(bytes) && (memmem(bytes.bytes, bytes.length, narrow, sizeof narrow - 1) ||
                                     memmem(bytes.bytes, bytes.length, wide, sizeof wide - 1));
}
