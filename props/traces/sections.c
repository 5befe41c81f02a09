#include "props/traces/sections.h"

/* The root is at depth 1, its executions at 2, and each of those at 3. */
enum { EXECUTION_DEPTH = 3 };

typedef struct {
    Chars text;
    size_t at, depth;
    Chars string; /* the last, with its quotes */
} Scanner;

/* Moves past the next bracket or brace, and returns it; or 0 at the end. */
static char next_bracket(Scanner *s) {
    while (s->at < s->text.length) {
        size_t start = s->at;
        char c = s->text.bytes[s->at++];
        if (c == '[' || c == '{' || c == ']' || c == '}') {
            s->depth = c == '[' || c == '{' ? s->depth + 1 : s->depth - (s->depth > 0);
            return c;
        }
        while (c == '"' && s->at < s->text.length && s->text.bytes[s->at] != '"')
            s->at += s->text.bytes[s->at] == '\\' ? 2 : 1;
        if (c == '"' && s->at < s->text.length)
            s->string = (Chars){s->text.bytes + start, ++s->at - start};
    }
    return 0;
}

Sections sections_of(Chars text) {
    Sections sections = {0};
    Scanner s = {.text = text};
    size_t copied = 0;
    bool in_executions = false;
    for (char c = next_bracket(&s); c != 0; c = next_bracket(&s)) {
        bool opens = c == '[' || c == '{';
        if (opens && s.depth == EXECUTION_DEPTH - 1)
            in_executions = c == '[' && chars_equal(s.string, chars_of("\"executions\""));
        if (in_executions && opens && s.depth == EXECUTION_DEPTH)
            VEC_PUSH(&sections.lists, (Chars){0});
        if (!in_executions || c != '[' || s.depth != EXECUTION_DEPTH + 1 ||
            !chars_equal(s.string, chars_of("\"steps\"")))
            continue;
        size_t first = s.at;
        while (s.depth > EXECUTION_DEPTH && next_bracket(&s) != 0) {
        }
        if (s.depth > EXECUTION_DEPTH)
            break;
        text_add_chars(&sections.rest, (Chars){text.bytes + copied, first - copied});
        copied = s.at - 1;
        VEC_LAST(&sections.lists) = (Chars){text.bytes + first, copied - first};
    }
    text_add_chars(&sections.rest, (Chars){text.bytes + copied, text.length - copied});
    return sections;
}

void sections_free(Sections *sections) {
    text_free(&sections->rest);
    VEC_FREE(&sections->lists);
}

static Chars without_blanks(Chars text) {
    while (text.length > 0 && (*text.bytes == ' ' || *text.bytes == '\n' || *text.bytes == '\r' ||
                               *text.bytes == '\t'))
        text = (Chars){text.bytes + 1, text.length - 1};
    return text;
}

bool has_next_item(Chars list) { return without_blanks(list).length > 0; }

json_t *take_item(Chars *list) {
    json_error_t error;
    json_t *item = json_loadb(
        list->bytes, list->length,
        JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES | JSON_DISABLE_EOF_CHECK | JSON_DECODE_ANY, &error);
    if (!item)
        return NULL;
    Chars rest = without_blanks(
        (Chars){list->bytes + error.position, list->length - (size_t)error.position});
    *list = rest.length > 0 ? (Chars){rest.bytes + 1, rest.length - 1} : rest;
    if (rest.length == 0 || (*rest.bytes == ',' && has_next_item(*list)))
        return item;
    json_decref(item);
    return NULL;
}
