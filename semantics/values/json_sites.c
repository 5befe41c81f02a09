#include "semantics/values/json_sites.h"

#include "semantics/values/number.h"
#include "support/json.h"
#include "support/limits.h"

#include <math.h>
#include <string.h>

enum { READING = JSON_DECODE_ANY | JSON_ALLOW_NUL };

/* ---- Reading ---- */

static size_t digits_at(const char *at) { return strspn(at, "0123456789"); }

/* The length of the longest JSON number at the start of the text. */
static size_t number_length(const char *start) {
    const char *at = start + (*start == '-');
    if (digits_at(at) == 0)
        return 0;
    at += *at == '0' ? 1 : digits_at(at);
    if (*at == '.' && digits_at(at + 1) > 0)
        at += 1 + digits_at(at + 1);
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
        at = digits_at(exponent) > 0 ? exponent + digits_at(exponent) : at;
    }
    return (size_t)(at - start);
}

static size_t string_length(Chars text, size_t start) {
    size_t end = start + 1;
    while (end < text.length && text.bytes[end] != '"')
        end += text.bytes[end] == '\\' ? 2 : 1;
    return MIN(end + 1, text.length) - start;
}

/* Jansson would round a number to 64 bits, so it is given the number's place in a list instead. */
static void take_numbers(Heap *heap, Chars text, Text *rest, Values *numbers) {
    for (size_t at = 0, length; at < text.length; at += length) {
        length = number_length(text.bytes + at);
        if (length > 0) {
            text_format(rest, " %zu ", numbers->count);
            VEC_PUSH(numbers, number_parse(heap, (Chars){text.bytes + at, length}));
        } else {
            length = text.bytes[at] == '"' ? string_length(text, at) : 1;
            text_add_chars(rest, (Chars){text.bytes + at, length});
        }
    }
}

/* It recurs at most DEEPEST_JSON deep. */
static Value from_json(Heap *heap, json_t *json, const Values *numbers) {
    if (json_is_string(json))
        return value_string(heap, (Chars){json_string_value(json), json_string_length(json)});
    if (json_is_integer(json))
        return numbers->items[json_integer_value(json)];
    if (!json_is_array(json) && !json_is_object(json))
        return json_is_null(json) ? NULL_VALUE : boolean(json_is_true(json));
    Values items = {0};
    for (size_t i = 0; i < json_array_size(json); i++)
        VEC_PUSH(&items, from_json(heap, json_array_get(json, i), numbers));
    const char *key;
    json_t *member;
    json_object_foreach(json, key, member) {
        VEC_PUSH(&items, value_string(heap, chars_of(key)));
        VEC_PUSH(&items, from_json(heap, member, numbers));
    }
    Value v = (json_is_array(json) ? value_list : value_record)(heap, items.items, items.count);
    VEC_FREE(&items);
    return v;
}

/* From the text as it was given, so that the position is right. */
static Answer syntax_error(Heap *heap, Chars text) {
    json_error_t error;
    json_decref(json_loadb(text.bytes, text.length, READING | JSON_DECODE_INT_AS_REAL, &error));
    Text reason = {0};
    text_add_valid(&reason, chars_of(error.text));
    Answer refusal = answer_error(heap, "ReadJSON: line %d, column %d: %s", MAX(error.line, 1),
                                  MAX(error.column, 1), text_string(&reason));
    text_free(&reason);
    return refusal;
}

Answer read_json(Heap *heap, SiteCall call) {
    if (value_kind(call.arguments[0]) != VALUE_STRING)
        return argument_error(heap, call, "a string", call.arguments[0]);
    Chars text = value_chars(call.arguments[0]);
    Text rest = {0};
    Values numbers = {0};
    take_numbers(heap, text, &rest, &numbers);
    json_t *json = json_loadb(text_string(&rest), rest.count, READING, NULL);
    Answer result = budget_stopped(heap->budget) ? answer(STOP)
                    : json                       ? answer(from_json(heap, json, &numbers))
                                                 : syntax_error(heap, text);
    json_decref(json);
    VEC_FREE(&numbers);
    text_free(&rest);
    return result;
}

/* ---- Writing ---- */

typedef struct {
    Text text;
    Value refused; /* the first part that JSON cannot hold */
    bool too_deep;
} Writer;

static void write_string(Writer *w, Value string) {
    json_t *json = json_stringn(value_chars(string).bytes, value_chars(string).length);
    if (json)
        json_write_line(&w->text, json);
    else
        w->refused = string; /* it holds half of a surrogate pair */
}

static void write_value(Writer *w, Value v, size_t depth);

static bool has_failed(const Writer *w) {
    return !is_stop(w->refused) || w->too_deep || w->text.count > LIMIT_STRING_BYTES;
}

static void write_array(Writer *w, Value list, size_t depth) {
    text_add(&w->text, "[");
    for (Value rest = list; !same(rest, NIL) && !has_failed(w); rest = value_item(rest, 1)) {
        text_add(&w->text, same(rest, list) ? "" : ",");
        write_value(w, value_item(rest, 0), depth);
    }
    text_add(&w->text, "]");
}

static void write_object(Writer *w, Value record, size_t depth) {
    text_add(&w->text, "{");
    for (size_t i = 0; i < value_count(record) && !has_failed(w); i++) {
        text_add(&w->text, i == 0 ? "" : i % 2 == 0 ? "," : ":");
        write_value(w, value_item(record, i), depth);
    }
    text_add(&w->text, "}");
}

static void write_value(Writer *w, Value v, size_t depth) {
    ValueKind kind = value_kind(v);
    if (depth >= DEEPEST_JSON)
        w->too_deep = true;
    else if (is_list(v))
        write_array(w, v, depth + 1);
    else if (kind == VALUE_RECORD)
        write_object(w, v, depth + 1);
    else if (kind == VALUE_STRING || kind == VALUE_CHARACTER)
        write_string(w, v);
    else if (kind == VALUE_NULL || kind == VALUE_BOOLEAN)
        text_add(&w->text, kind == VALUE_NULL ? "null" : same(v, TRUE_VALUE) ? "true" : "false");
    else if (is_number(v) && (kind != VALUE_DOUBLE || isfinite(number_to_double(v))))
        number_print(&w->text, v);
    else
        w->refused = v;
}

Answer write_json(Heap *heap, SiteCall call) {
    Writer w = {.refused = STOP};
    write_value(&w, call.arguments[0], 0);
    Answer result =
        w.too_deep
            ? answer_error(heap, "WriteJSON: the value is nested deeper than %d", DEEPEST_JSON)
        : is_stop(w.refused)
            ? answer(value_string(heap, text_chars(&w.text)))
            : argument_error(heap, call, "records, lists, text, finite numbers, booleans and null",
                             w.refused);
    text_free(&w.text);
    return result;
}
