#include "semantics/values/print.h"

#include "semantics/values/number.h"
#include "semantics/values/site.h"
#include "semantics/values/utf16.h"
#include "support/limits.h"

#include <string.h>

enum { BRIEF = 60 };

/* What is left to write: the text, and then the value if `has_value`. */
typedef struct {
    const char *text;
    Value value;
    bool has_value;
} Piece;

typedef VEC(Piece) Pieces;

void print_quoted(Text *out, Chars string) {
    static const char special[] = "\\\"\n\r\t\f", escapes[] = "\\\"nrtf";
    text_add_byte(out, '"');
    for (size_t i = 0; i < string.length; i++) {
        const char *found = memchr(special, string.bytes[i], sizeof special - 1);
        if (found)
            text_add_byte(out, '\\');
        text_add_byte(out, *(found ? &escapes[found - special] : &string.bytes[i]));
    }
    text_add_byte(out, '"');
}

static void push_items(Pieces *pieces, const Value *items, size_t count, const char *close) {
    VEC_PUSH(pieces, (Piece){.text = close});
    for (size_t i = count; i-- > 0;)
        VEC_PUSH(pieces, (Piece){i > 0 ? ", " : "", items[i], true});
}

static void push_list(Pieces *pieces, Value list) {
    Values items = {0};
    list_items(list, &items);
    push_items(pieces, items.items, items.count, "]");
    VEC_FREE(&items);
}

/* Orc 2.1 prints fields in the order of its hash trie: by the 5-bit groups of this hash. */
static uint64_t field_rank(Chars name) {
    uint32_t h = 0;
    for (size_t offset = 0; offset < name.length;)
        h = 31 * h + chars_next(name, &offset);
    h += ~(h << 9);
    h ^= h >> 14;
    h += h << 4;
    h ^= h >> 10;
    uint64_t rank = 0;
    for (unsigned shift = 0; shift < 32; shift += 5)
        rank = rank << 5 | (h >> shift & 31);
    return rank;
}

typedef struct {
    uint64_t rank;
    size_t index;
} RankedField;

static int compare_ranks(const void *left, const void *right) {
    const RankedField *a = left, *b = right;
    return a->rank != b->rank ? ORDER(a->rank, b->rank) : ORDER(a->index, b->index);
}

static void push_record(Pieces *pieces, Value record) {
    VEC(RankedField) fields = {0};
    for (size_t i = 0; i < value_count(record); i += 2)
        VEC_PUSH(&fields, (RankedField){field_rank(value_chars(value_item(record, i))), i});
    if (fields.count != 2 || !is_site(value_item(record, 1), SITE_CONSTRUCT))
        VEC_SORT(&fields, compare_ranks); /* but a constructor has `apply` first */
    VEC_PUSH(pieces, (Piece){.text = " .}"});
    while (fields.count > 0) {
        size_t i = VEC_POP(&fields).index;
        VEC_PUSH(pieces, (Piece){" = ", value_item(record, i + 1), true});
        VEC_PUSH(pieces, (Piece){.text = value_chars(value_item(record, i)).bytes});
        VEC_PUSH(pieces, (Piece){.text = fields.count > 0 ? ", " : ""});
    }
    VEC_FREE(&fields);
}

/* Writes the start of `v`, and leaves the rest in `pieces`. */
static void print_layer(Text *out, Value v, Pieces *pieces) {
    switch (value_kind(v)) {
    case VALUE_STOP: text_add(out, "stop"); break;
    case VALUE_SIGNAL: text_add(out, "signal"); break;
    case VALUE_NULL: text_add(out, "null"); break;
    case VALUE_BOOLEAN: text_add(out, same(v, TRUE_VALUE) ? "true" : "false"); break;
    case VALUE_INTEGER:
    case VALUE_DECIMAL:
    case VALUE_DOUBLE: number_print(out, v); break;
    case VALUE_STRING: print_quoted(out, value_chars(v)); break;
    case VALUE_CHARACTER: text_add_chars(out, value_chars(v)); break;
    case VALUE_FIELD: text_format(out, ".%s", value_chars(v).bytes); break;
    case VALUE_SITE: site_print(out, v); break;
    case VALUE_CLOSURE: text_add(out, "<function>"); break;
    case VALUE_RESOURCE: text_format(out, "<%s>", site_info(resource_maker(v))->name); break;
    case VALUE_TUPLE:
        text_add(out, "(");
        push_items(pieces, value_items(v), value_count(v), ")");
        break;
    case VALUE_NIL:
    case VALUE_CONS:
        text_add(out, "[");
        push_list(pieces, v);
        break;
    case VALUE_RECORD:
        text_add(out, "{. ");
        push_record(pieces, v);
        break;
    case VALUE_DATA:
        text_format(out, "%s(", value_chars(value_item(v, 0)).bytes);
        push_items(pieces, value_items(v) + 2, value_count(v) - 2, ")");
        break;
    case VALUE_OPAQUE:
        text_format(out, "<%s(", value_chars(value_item(v, 0)).bytes);
        push_items(pieces, value_items(v) + 1, value_count(v) - 1, ")>");
        break;
    }
}

static bool print_within(Text *out, Value v, size_t room, const ValueNamer *namer) {
    size_t limit = out->count + room;
    Pieces pieces = {0};
    print_layer(out, v, &pieces);
    while (pieces.count > 0 && out->count <= limit) {
        Piece piece = VEC_POP(&pieces);
        text_add(out, piece.text);
        if (piece.has_value && !(namer && namer->name(namer, out, piece.value)))
            print_layer(out, piece.value, &pieces);
    }
    VEC_FREE(&pieces);
    if (out->count <= limit)
        return true;
    out->count = limit;
    while ((out->items[out->count] & 0xC0) == 0x80) /* do not cut a character in two */
        out->count--;
    return false;
}

bool value_print(Text *out, Value v) { return print_within(out, v, LIMIT_STRING_BYTES, NULL); }

bool value_print_bare(Text *out, Value v) {
    if (value_kind(v) != VALUE_STRING)
        return value_print(out, v);
    text_add_joined(out, value_chars(v));
    return true;
}

Value value_printed(Heap *heap, Value v, bool line) {
    Text text = {0};
    bool fits = value_print_bare(&text, v);
    text_add(&text, line ? "\n" : "");
    Value string = fits ? value_string(heap, text_chars(&text)) : value_too_large(heap);
    text_free(&text);
    return string;
}

void value_print_brief(Text *out, Value v) { value_print_named(out, v, NULL); }

void value_print_named(Text *out, Value v, const ValueNamer *namer) {
    if (!print_within(out, v, BRIEF, namer))
        text_add(out, "...");
}

const char *value_kind_name(Value v) {
    static const char *const names[] = {
        [VALUE_STOP] = "stop",
        [VALUE_SIGNAL] = "a signal",
        [VALUE_NULL] = "null",
        [VALUE_NIL] = "a list",
        [VALUE_BOOLEAN] = "a boolean",
        [VALUE_INTEGER] = "an integer",
        [VALUE_DOUBLE] = "a double",
        [VALUE_STRING] = "a string",
        [VALUE_CHARACTER] = "a character",
        [VALUE_FIELD] = "a field name",
        [VALUE_DECIMAL] = "a decimal",
        [VALUE_TUPLE] = "a tuple",
        [VALUE_CONS] = "a list",
        [VALUE_RECORD] = "a record",
        [VALUE_DATA] = "a datatype value",
        [VALUE_SITE] = "a site",
        [VALUE_CLOSURE] = "a function",
        [VALUE_RESOURCE] = "a resource",
        [VALUE_OPAQUE] = "an external value",
    };
    return names[value_kind(v)];
}
