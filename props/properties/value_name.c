#include "props/properties/value_name.h"

#include "props/properties/value_read.h"
#include "semantics/syntax/literal.h"
#include "semantics/values/print.h"

#include <string.h>

static bool is_lists(Value v) {
    for (; value_kind(v) == VALUE_CONS; v = value_item(v, 1))
        if (!is_list(value_item(v, 0)))
            return false;
    return same(v, NIL);
}

/* Orc's notation has a few forms that the reader lacks, such as Some[Integer](1). */
static Value read_either(const Program *program, Program *scratch, Chars text, bool lists) {
    Value literal = read_literal(&scratch->heap, text, LITERALS_PUBLISHED);
    Value v = read_printed(program, scratch, text, !is_stop(literal));
    if (is_stop(literal) || (lists ? is_lists(v) : !is_stop(v)))
        return v;
    Text printed = {0};
    value_print(&printed, literal);
    v = read_printed(program, scratch, text_chars(&printed), true);
    text_free(&printed);
    return v;
}

/* With no bytes if it is too long. */
static Chars name_of(Program *program, Value v) {
    Text text = {0};
    Chars name = {0};
    if (value_print(&text, v))
        name = (Chars){arena_text(&program->arena, text.items, text.count), text.count};
    text_free(&text);
    return name;
}

bool name_value(Program *program, Chars text, Chars *name) {
    Program *scratch = program_new(program->budget);
    Value v = read_either(program, scratch, text, false);
    *name = is_stop(v) ? (Chars){0} : name_of(program, v);
    program_free(scratch);
    return name->bytes != NULL;
}

static bool name_multiset(Program *program, Value list, TextList *out) {
    VEC(Chars) names = {0};
    bool named = true;
    for (; value_kind(list) == VALUE_CONS; list = value_item(list, 1)) {
        VEC_PUSH(&names, name_of(program, value_item(list, 0)));
        named = named && VEC_LAST(&names).bytes;
    }
    *out = (TextList){.count = names.count, .any_order = true};
    ARENA_ADOPT(&program->arena, out->items, &names);
    return named;
}

size_t name_multisets(Program *program, Chars text, const TextList **multisets) {
    Program *scratch = program_new(program->budget);
    Text bracketed = {0};
    bool comment = memmem(text.bytes, text.length, "--", 2) != NULL;
    text_format(&bracketed, "[%.*s%s]", (int)text.length, text.bytes, comment ? "\n" : "");
    Value all = read_either(program, scratch, text_chars(&bracketed), true);
    Values lists = {0};
    list_items(all, &lists);
    TextList *named = ARENA_NEW(&program->arena, TextList, lists.count);
    bool good = is_lists(all);
    for (size_t i = 0; good && i < lists.count; i++)
        good = name_multiset(program, lists.items[i], &named[i]);
    size_t count = good ? lists.count : 0;
    *multisets = named;
    VEC_FREE(&lists);
    text_free(&bracketed);
    program_free(scratch);
    return count;
}
