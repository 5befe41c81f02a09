/* A growing string. A zeroed Text is empty; its owner calls text_free. */
#pragma once

#include "support/intern.h"

#include <stdarg.h>

#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

typedef VEC(char) Text;

void text_add_chars(Text *text, Chars chars);
void text_add(Text *text, const char *string);
void text_add_byte(Text *text, char byte);
/* As UTF-8. A lone surrogate takes three bytes, as in WTF-8. */
void text_add_code_point(Text *text, uint32_t code_point);
/* Writes `?` for whatever is not UTF-8. */
void text_add_valid(Text *text, Chars chars);
/* Puts `indent` before each line. */
void text_add_indented(Text *text, Chars lines, const char *indent);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vformat(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Adds blanks, two at least, until what was added since byte `start` is this many characters. */
void text_pad(Text *text, size_t start, size_t width);

/* Both are valid until the text changes. */
const char *text_string(Text *text);
Chars text_chars(Text *text);
void text_free(Text *text);

bool chars_start_with(Chars chars, const char *prefix);
/* Decodes the code point at `*offset` of UTF-8 or WTF-8 text, and moves past it. */
uint32_t chars_next(Chars chars, size_t *offset);
/* "" or "s". */
const char *plural(size_t count);
