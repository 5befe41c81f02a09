#include "support/json.h"

#include <limits.h>

json_t *json_chars(Chars text) {
    Text valid = {0};
    text_add_valid(&valid, text);
    json_t *string = json_stringn_nocheck(text_chars(&valid).bytes, valid.count);
    text_free(&valid);
    return string;
}

json_t *json_text(const char *text) { return json_chars(chars_of(text)); }

json_t *json_take(Text *text) {
    json_t *string = json_chars(text_chars(text));
    text_free(text);
    return string;
}

json_t *json_count(size_t count) { return json_integer((json_int_t)MIN(count, LLONG_MAX)); }

void json_put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0)
        memory_fail();
}

void json_add(json_t *array, json_t *value) {
    if (json_array_append_new(array, value) != 0)
        memory_fail();
}

void json_put_span(json_t *object, Span span) {
    Position position = span_position(span);
    json_put(object, "file", json_text(span.source->name));
    json_put(object, "line", json_count(position.line));
    json_put(object, "column", json_count(position.column));
}

static void dump(Text *out, json_t *value, size_t flags) {
    char *text = json_dumps(value, flags | JSON_ENCODE_ANY);
    if (!text)
        memory_fail();
    text_add(out, text);
    free(text);
    json_decref(value);
}

void json_write(Text *out, json_t *value) {
    dump(out, value, JSON_INDENT(1));
    text_add(out, "\n");
}

void json_write_line(Text *out, json_t *value) { dump(out, value, 0); }
