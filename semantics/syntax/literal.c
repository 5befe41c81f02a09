#include "semantics/syntax/literal.h"

#include "semantics/syntax/parser.h"
#include "semantics/values/number.h"
#include "support/system.h"

#include <math.h>
#include <string.h>

/* From the parser's heap. */
static Value copy_constant(Heap *heap, Value v) {
    if (!is_boxed(v))
        return v;
    if (value_kind(v) != VALUE_DECIMAL)
        return value_bytes(heap, value_kind(v), value_tag(v), value_chars(v));
    return value_compound(heap, VALUE_DECIMAL, 0,
                          (Value[]){copy_constant(heap, value_item(v, 0)), value_item(v, 1)}, 2);
}

static bool is_name(const Node *node, const char *name) {
    return node->kind == NODE_NAME && strcmp(node->name, name) == 0;
}

static Value read_double(Heap *heap, const Node *node) {
    bool negative = node->kind == NODE_OPERATOR && strcmp(node->name, "(0-)") == 0;
    if (is_name(negative ? node->parts[0] : node, "Infinity"))
        return double_from(heap, negative ? -HUGE_VAL : HUGE_VAL);
    return is_name(node, "NaN") ? double_from(heap, (double)NAN) : STOP;
}

static Value build(Heap *heap, NodeKind kind, const Values *items) {
    switch (kind) {
    case NODE_TUPLE: return value_tuple(heap, items->items, items->count);
    case NODE_LIST: return value_list(heap, items->items, items->count);
    case NODE_RECORD: return value_record(heap, items->items, items->count);
    default: return value_compound(heap, VALUE_DATA, 0, items->items, items->count);
    }
}

static Value read_node(Heap *heap, const Node *node, Literals literals) {
    bool published = literals == LITERALS_PUBLISHED;
    bool data = published && node->kind == NODE_CALL && node->parts[0]->kind == NODE_NAME;
    if (node->kind == NODE_LITERAL)
        return copy_constant(heap, node->value);
    if (!data && node->kind != NODE_TUPLE && node->kind != NODE_LIST && node->kind != NODE_RECORD)
        return published ? read_double(heap, node) : STOP;
    Values items = {0};
    bool good = true;
    for (size_t i = 0; i < node->count && good; i++) {
        const Node *part = node->parts[i];
        if (part->kind == NODE_ENTRY || (data && i == 0))
            VEC_PUSH(&items, value_string(heap, chars_of(part->name)));
        Value item =
            data && i == 0
                ? SIGNAL
                : read_node(heap, part->kind == NODE_ENTRY ? part->parts[0] : part, literals);
        VEC_PUSH(&items, item);
        good = !is_stop(item);
    }
    Value value = good ? build(heap, node->kind, &items) : STOP;
    VEC_FREE(&items);
    return value;
}

static Value read_answers(Heap *heap, const Node *list) {
    Value answers = NIL;
    for (size_t i = list->kind == NODE_LIST ? list->count : 0; i-- > 0 && !is_stop(answers);) {
        const Node *node = list->parts[i];
        bool word = is_name(node, "never") || (node->kind == NODE_LITERAL && is_stop(node->value));
        Value v = word ? value_bytes(heap, VALUE_FIELD, 0, span_text(node->span))
                       : read_node(heap, node, LITERALS_PLAIN);
        answers = is_stop(v) ? STOP : value_cons(heap, v, answers);
    }
    return answers;
}

static Value parse_literal(Heap *heap, Chars text, Literals literals) {
    Program *scratch = program_new(heap->budget);
    scratch->dialect = DIALECT_ORC2;
    scratch->sources.sealed = true;
    const Source *source = sources_add(&scratch->sources, "", text, (Span){0});
    const Node *tree = source ? parse_program(scratch, &scratch->arena, source) : NULL;
    Value value = tree ? (literals == LITERALS_ANSWERS ? read_answers(heap, tree)
                                                       : read_node(heap, tree, literals))
                       : STOP;
    program_free(scratch);
    return value;
}

typedef struct {
    Heap *heap;
    Chars text;
    Literals literals;
    Value value;
} Reading;

static void *read_on_thread(void *argument) {
    Reading *reading = argument;
    reading->value = parse_literal(reading->heap, reading->text, reading->literals);
    return NULL;
}

/* A host's thread may call Read, and its stack need not fit the limit on nesting. */
Value read_literal(Heap *heap, Chars text, Literals literals) {
    enum { SURELY_SHALLOW = 256 };
    if (text.length <= SURELY_SHALLOW)
        return parse_literal(heap, text, literals);
    Reading reading = {heap, text, literals, STOP};
    pthread_join(start_thread(read_on_thread, &reading), NULL);
    return reading.value;
}
