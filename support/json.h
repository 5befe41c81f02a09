/* Conveniences over Jansson. As there, whoever receives a json_t owns one reference to it, and the
 * functions that add a value to another take that reference over. */
#pragma once

#include "support/source.h"

#include <jansson.h>

/* Whatever is not UTF-8 becomes `?`. */
json_t *json_chars(Chars text);
json_t *json_text(const char *text);
/* Empties the text. */
json_t *json_take(Text *text);
/* Jansson's integers are signed, so a count past the largest becomes the largest. */
json_t *json_count(size_t count);
void json_put(json_t *object, const char *key, json_t *value);
void json_add(json_t *array, json_t *value);
/* Adds "file", "line" and "column". */
void json_put_span(json_t *object, Span span);
/* With a line end. Releases the value. */
void json_write(Text *out, json_t *value);
/* The same on one line, with no line end. */
void json_write_line(Text *out, json_t *value);
