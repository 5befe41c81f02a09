#include "api/values.h"

#include "semantics/syntax/literal.h"
#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/limits.h"

#include <math.h>
#include <utf8proc.h>

static bool has_items(ora_kind kind) {
    return kind == ORA_TUPLE || kind == ORA_LIST || kind == ORA_RECORD;
}

/* ---- From the host ---- */

static bool is_utf8(Chars text) {
    for (size_t at = 0; at < text.length;) {
        utf8proc_ssize_t length =
            utf8proc_iterate((const utf8proc_uint8_t *)text.bytes + at,
                             (utf8proc_ssize_t)(text.length - at), &(utf8proc_int32_t){0});
        if (length <= 0)
            return false;
        at += (size_t)length;
    }
    return true;
}

static Answer string_from(Heap *heap, const char *text, size_t length) {
    if (length > LIMIT_STRING_BYTES)
        return answer_error(heap, "the host gave a string of more than %d MB",
                            LIMIT_STRING_BYTES >> 20);
    if ((!text && length > 0) || !is_utf8((Chars){text, length}))
        return answer_error(heap, "the host gave a string that is not UTF-8");
    return answer(value_string(heap, (Chars){text ? text : "", length}));
}

static Answer literal_from(Heap *heap, const ora_value *value) {
    Answer text = string_from(heap, value->text, value->count);
    if (is_stop(text.value))
        return text;
    Value v = read_literal(heap, value_chars(text.value), LITERALS_PLAIN);
    return is_stop(v) ? answer_refusal(heap, "ORA_OTHER", "a literal", text.value) : answer(v);
}

static Value integer_of(Heap *heap, int64_t integer) {
    if (integer >= SMALL_MIN && integer <= SMALL_MAX)
        return small(integer);
    mpz_t n;
    mpz_init_set_si(n, integer);
    Value v = integer_from(heap, n);
    mpz_clear(n);
    return v;
}

static Answer leaf_from(Heap *heap, const ora_value *value) {
    switch (value->kind) {
    case ORA_SIGNAL: return answer(SIGNAL);
    case ORA_NULL: return answer(NULL_VALUE);
    case ORA_BOOLEAN: return answer(boolean(value->boolean));
    case ORA_INTEGER: return answer(integer_of(heap, value->integer));
    case ORA_REAL:
        return answer(
            (isfinite(value->real) ? decimal_from_double : double_from)(heap, value->real));
    case ORA_STRING: return string_from(heap, value->text, value->count);
    case ORA_OTHER: return literal_from(heap, value);
    default: return answer_error(heap, "the host gave a value of no known kind");
    }
}

/* A structure whose items are being read, onto a stack from `first` on. */
typedef struct {
    const ora_value *value;
    size_t next, first;
} Opened;

typedef struct {
    Heap *heap;
    VEC(Opened) opened;
    Values stack;
    size_t parts;
    Value error;
} Reading;

static void push(Reading *r, Answer w) {
    VEC_PUSH(&r->stack, w.value);
    if (is_stop(w.value) && is_stop(r->error))
        r->error = is_stop(w.error) ? answer_error(r->heap, "the host gave too large a value").error
                                    : w.error;
}

static void enter(Reading *r, const ora_value *value) {
    if (++r->parts > LIMIT_HOST_PARTS)
        push(r, answer(STOP));
    else if (!has_items(value->kind))
        push(r, leaf_from(r->heap, value));
    else if (!value->items && value->count > 0)
        push(r, answer_error(r->heap, "the host gave a count of items, but no items"));
    else
        VEC_PUSH(&r->opened, (Opened){value, 0, r->stack.count});
}

static void read_item(Reading *r, Opened *opened) {
    const ora_value *item = &opened->value->items[opened->next++];
    if (opened->value->kind == ORA_RECORD)
        push(r, item->name ? string_from(r->heap, item->name, strlen(item->name))
                           : answer_error(r->heap, "the host gave a field that has no name"));
    enter(r, item);
}

static void close_structure(Reading *r, Opened opened) {
    ora_kind kind = opened.value->kind;
    VEC_RESERVE(&r->stack, 1);
    Value v = (kind == ORA_TUPLE  ? value_tuple
               : kind == ORA_LIST ? value_list
                                  : value_record)(r->heap, r->stack.items + opened.first,
                                                  r->stack.count - opened.first);
    r->stack.count = opened.first;
    push(r, answer(v));
}

Answer value_from_host(Heap *heap, const ora_value *value) {
    Reading r = {heap, .error = STOP};
    enter(&r, value);
    while (r.opened.count > 0 && is_stop(r.error)) {
        if (VEC_LAST(&r.opened).next < VEC_LAST(&r.opened).value->count)
            read_item(&r, &VEC_LAST(&r.opened));
        else
            close_structure(&r, VEC_POP(&r.opened));
    }
    Answer w = {is_stop(r.error) ? r.stack.items[0] : STOP, r.error};
    VEC_FREE(&r.opened);
    VEC_FREE(&r.stack);
    return w;
}

/* ---- For the host ---- */

/* Its pointers are places until the block has been made. */
typedef struct {
    Value source, name; /* the name is STOP but in a record */
    ora_value value;
    size_t place, name_place;
} Part;

typedef struct {
    VEC(Part) parts;
    Text text;
    bool too_large;
} Layout;

static void add_part(Layout *layout, Value v, Value name) {
    layout->too_large = layout->too_large || layout->parts.count >= LIMIT_HOST_PARTS;
    if (!layout->too_large)
        VEC_PUSH(&layout->parts, (Part){.source = v, .name = name});
}

static bool fits_integer(Value v, int64_t *out) {
    if (is_small(v)) {
        *out = small_of(v);
        return true;
    }
    mpz_t n;
    mpz_init(n);
    integer_load(n, v);
    bool fits = mpz_fits_slong_p(n);
    *out = mpz_get_si(n);
    mpz_clear(n);
    return fits;
}

static void lay_out_items(Layout *layout, Part *part) {
    Value v = part->source;
    bool named = value_kind(v) == VALUE_RECORD;
    part->value.kind = is_list(v) ? ORA_LIST : named ? ORA_RECORD : ORA_TUPLE;
    part->place = layout->parts.count;
    for (size_t i = 0; !is_list(v) && i < value_count(v); i += 1 + named)
        add_part(layout, value_item(v, i + named), named ? value_item(v, i) : STOP);
    for (; value_kind(v) == VALUE_CONS; v = value_item(v, 1))
        add_part(layout, value_item(v, 0), STOP);
    part->value.count = layout->parts.count - part->place;
}

static void lay_out_text(Layout *layout, Part *part, ora_kind kind) {
    part->place = layout->text.count;
    Text written = {0};
    if (kind == ORA_OTHER && !value_print(&written, part->source))
        layout->too_large = true;
    text_add_valid(&layout->text,
                   kind == ORA_OTHER ? text_chars(&written) : value_chars(part->source));
    text_free(&written);
    part->value = (ora_value){kind, .count = layout->text.count - part->place};
    text_add_byte(&layout->text, '\0');
}

static Part lay_out(Layout *layout, Part part) {
    Value v = part.source;
    ValueKind kind = value_kind(v);
    if (kind == VALUE_SIGNAL || kind == VALUE_NULL)
        part.value.kind = kind == VALUE_SIGNAL ? ORA_SIGNAL : ORA_NULL;
    else if (kind == VALUE_BOOLEAN)
        part.value = (ora_value){ORA_BOOLEAN, .boolean = same(v, TRUE_VALUE)};
    else if (kind == VALUE_INTEGER && fits_integer(v, &part.value.integer))
        part.value.kind = ORA_INTEGER;
    else if (kind == VALUE_DECIMAL || kind == VALUE_DOUBLE)
        part.value = (ora_value){ORA_REAL, .real = number_to_double(v)};
    else if (is_list(v) || kind == VALUE_TUPLE || kind == VALUE_RECORD)
        lay_out_items(layout, &part);
    else
        lay_out_text(layout, &part,
                     kind == VALUE_STRING || kind == VALUE_CHARACTER ? ORA_STRING : ORA_OTHER);
    if (!is_stop(part.name)) {
        part.name_place = layout->text.count;
        text_add_valid(&layout->text, value_chars(part.name));
        text_add_byte(&layout->text, '\0');
    }
    layout->too_large = layout->too_large || layout->text.count > LIMIT_HOST_BYTES;
    return part;
}

static ora_value *make_block(const Layout *layout) {
    ora_value *block =
        memory_alloc(1, layout->parts.count * sizeof(ora_value) + layout->text.count + 1);
    char *text = (char *)(block + layout->parts.count);
    memory_copy(text, layout->text.items, layout->text.count, 1);
    for (size_t i = 0; i < layout->parts.count; i++) {
        const Part *part = &layout->parts.items[i];
        block[i] = part->value;
        block[i].name = is_stop(part->name) ? NULL : text + part->name_place;
        if (has_items(block[i].kind))
            block[i].items = block + part->place;
        else if (block[i].kind == ORA_STRING || block[i].kind == ORA_OTHER)
            block[i].text = text + part->place;
    }
    return block;
}

ora_value *values_for_host(Heap *heap, const Value *values, size_t count) {
    Layout layout = {0};
    for (size_t i = 0; i < count; i++)
        add_part(&layout, values[i], STOP);
    for (size_t i = 0; i < layout.parts.count && !layout.too_large; i++) {
        Part part = lay_out(&layout, layout.parts.items[i]);
        layout.parts.items[i] = part;
    }
    ora_value *block = layout.too_large ? NULL : make_block(&layout);
    if (!block)
        value_too_large(heap);
    VEC_FREE(&layout.parts);
    text_free(&layout.text);
    return block;
}

ora_value *string_for_host(Chars text) {
    Layout layout = {0};
    text_add_valid(&layout.text, text);
    VEC_PUSH(&layout.parts, (Part){.value = {ORA_STRING, .count = layout.text.count}});
    ora_value *block = make_block(&layout);
    VEC_FREE(&layout.parts);
    text_free(&layout.text);
    return block;
}
