/* Characters are printed bare, so `[[]` and `[", "]` take a search to read. Where there are two
 * ways to go on the reader asks `choose`, and it is run again until the choices are right. */
#include "props/properties/value_read.h"

#include "props/properties/value_match.h"
#include "semantics/syntax/parsing.h"
#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/limits.h"

#include <ctype.h>
#include <string.h>

enum { MOST_BYTES_REREAD = 1 << 20 };

typedef struct {
    const Program *program;
    Program *scratch;
    Heap *heap;
    Source line;
    bool is_literal;
    bool characters, lone_tuples, any_fields, any_constructors; /* what the program could make */
    size_t at, depth;
    Ids choices;
    size_t chosen;
} Reader;

static bool choose(Reader *r) { return *ids_at(&r->choices, r->chosen++) != 0; }

/* False once all have been tried. */
static bool next_choices(Reader *r) {
    r->choices.count = r->chosen;
    while (r->choices.count > 0 && VEC_LAST(&r->choices) != 0)
        r->choices.count--;
    if (r->choices.count > 0)
        VEC_LAST(&r->choices) = 1;
    return r->choices.count > 0;
}

static Chars text_from(const Reader *r, size_t at) {
    return (Chars){r->line.text.bytes + at, r->line.text.length - at};
}

static Token ahead(const Reader *r) { return token_after(r->scratch, &r->line, r->at); }

static bool take(Reader *r, const char *symbol) {
    Token token = ahead(r);
    bool there = token_is(&token, symbol);
    r->at = there ? token.span.end : r->at;
    return there;
}

static bool take_bytes(Reader *r, const char *bytes) {
    bool there = chars_start_with(text_from(r, r->at), bytes);
    r->at += there ? strlen(bytes) : 0;
    return there;
}

/* To the lexer, the (-) of Some(-) is an operator's name. */
static bool take_open(Reader *r) {
    Token token = ahead(r);
    bool there = r->line.text.bytes[token.span.start] == '(';
    r->at = there ? token.span.start + 1 : r->at;
    return there;
}

/* A stand-in that prints as the text, which it frees. */
static Value verbatim(Reader *r, Text *text) {
    Value v = value_bytes(r->heap, VALUE_CHARACTER, 0, text_chars(text));
    text_free(text);
    return v;
}

static Value word(Reader *r, const char *before, const char *name, const char *after) {
    Text text = {0};
    text_format(&text, "%s%s%s", before, name, after);
    return verbatim(r, &text);
}

/* Takes one character or one \uXXXX. Half of a surrogate pair is published as `?`. */
static uint32_t next_character(const Reader *r, size_t *at) {
    long escaped = escaped_character(text_from(r, *at));
    if (escaped < 0)
        return chars_next(r->line.text, at);
    *at += strlen("\\uXXXX");
    return escaped >= 0xD800 && escaped < 0xE000 ? '?' : (uint32_t)escaped;
}

static bool is_character_at(const Reader *r, size_t at) {
    if (!r->characters || at == r->line.text.length || next_character(r, &at) > 0xFFFF)
        return false;
    const char *after = r->line.text.bytes + at;
    after += strspn(after, " ");
    return strchr(",)]", *after) || strncmp(after, ".}", 2) == 0 ||
           (after > r->line.text.bytes + at && strncmp(after, "--", 2) == 0);
}

static Value read_character(Reader *r, size_t at) {
    uint32_t c = next_character(r, &at);
    r->at = at;
    Text text = {0};
    text_format(&text, c < 0x80 && isalpha((int)c) ? "%c" : "\\u%04X", c);
    return verbatim(r, &text);
}

static Value string_name(Reader *r, Value string) {
    Text quoted = {0}, name = {0};
    print_quoted(&quoted, value_chars(string));
    for (size_t at = 0; at < quoted.count;) {
        uint32_t c = chars_next(text_chars(&quoted), &at);
        if (c < ' ' || (c >= 0x7F && c < 0xA0))
            text_format(&name, "\\u%04X", c);
        else
            text_add_code_point(&name, c >= 0xD800 && c < 0xE000 ? '?' : c);
    }
    text_free(&quoted);
    return verbatim(r, &name);
}

/* An exponent is kept as written, since it may be a double's. */
static Value number_name(Reader *r, const Token *token, bool negative) {
    Chars written = span_text(token->span);
    bool zero = number_compare(r->heap, token->value, small(0)) == 0;
    Text name = {0};
    text_add(&name, negative && (!zero || chars_equal(written, chars_of("0.0"))) ? "-" : "");
    if (memchr(written.bytes, 'e', written.length) || memchr(written.bytes, 'E', written.length))
        for (size_t i = 0; i < written.length; i++)
            text_add_byte(&name, (char)toupper(written.bytes[i]));
    else
        number_print(&name, token->value);
    return verbatim(r, &name);
}

static Value read_value(Reader *r);

/* Value,* close */
static bool read_items(Reader *r, const char *close, Values *items) {
    Token first = ahead(r);
    bool wide_blank = r->line.text.bytes[r->at] != ' ' && is_character_at(r, r->at);
    if (token_is(&first, close) &&
        !((wide_blank || is_character_at(r, first.span.start)) && choose(r))) {
        bool blank = r->characters && first.span.start == r->at + 1 && take_bytes(r, " ");
        if (blank)
            VEC_PUSH(items, word(r, "", r->is_literal ? " " : "\\u0020", ""));
        return take(r, close);
    }
    do {
        if (items->count > 0)
            take_bytes(r, " ");
        Value item = read_value(r);
        if (is_stop(item))
            return false;
        VEC_PUSH(items, item);
    } while (!chars_start_with(text_from(r, r->at), ",)") && take(r, ","));
    return take(r, close);
}

static Value read_list(Reader *r) {
    Values items = {0};
    Value list = read_items(r, "]", &items) ? value_list(r->heap, items.items, items.count) : STOP;
    VEC_FREE(&items);
    return list;
}

/* (1) is 1 in Orc's notation, and in print it is Tuple(1). */
static Value parenthesised(Reader *r, Value item) {
    if (!r->lone_tuples || !r->is_literal)
        return r->lone_tuples ? value_tuple(r->heap, &item, 1) : item;
    Text name = {0};
    text_add(&name, LOOSE_OPEN);
    value_print(&name, item);
    text_add(&name, LOOSE_CLOSE);
    return verbatim(r, &name);
}

static Value read_tuple(Reader *r) {
    Values items = {0};
    Value tuple = STOP;
    if (!read_items(r, ")", &items))
        tuple = r->lone_tuples && items.count == 1 && take_bytes(r, ",)")
                    ? value_tuple(r->heap, items.items, 1)
                    : STOP;
    else if (items.count == 1)
        tuple = parenthesised(r, items.items[0]);
    else if (items.count > 1 || r->lone_tuples)
        tuple = value_tuple(r->heap, items.items, items.count);
    VEC_FREE(&items);
    return tuple;
}

/* A name that was given as a string, and so may be any text. Takes the `end` after it too. */
static Value read_any_name(Reader *r, const char *end) {
    Text name = {0};
    bool ended = false;
    while (!(ended = take_bytes(r, end)) && r->at < r->line.text.length)
        text_add_code_point(&name, next_character(r, &r->at));
    Value string = ended ? value_string(r->heap, text_chars(&name)) : STOP;
    text_free(&name);
    return string;
}

static Value read_field_name(Reader *r) {
    if (r->any_fields && choose(r))
        return take_bytes(r, " ") ? read_any_name(r, " = ") : STOP;
    Token name = ahead(r);
    r->at = name.span.end;
    if (name.kind != TOKEN_NAME || !take(r, "="))
        return STOP;
    take_bytes(r, " ");
    return value_string(r->heap, chars_of(name.text));
}

static Value read_record(Reader *r) {
    Values fields = {0};
    bool closed = take(r, ".}");
    for (bool more = !closed; more; more = take(r, ",")) {
        Value name = read_field_name(r), value = is_stop(name) ? STOP : read_value(r);
        if (is_stop(value))
            break;
        VEC_PUSH(&fields, name);
        VEC_PUSH(&fields, value);
        if ((closed = take(r, ".}")))
            break;
    }
    Value record = closed ? value_record(r->heap, fields.items, fields.count) : STOP;
    VEC_FREE(&fields);
    return record;
}

/* After `Name(`, of a datatype's value or an opaque answer. */
static Value read_applied(Reader *r, ValueKind kind, Value name) {
    Values arguments = {0}, items = {0};
    bool good = !is_stop(name) && read_items(r, ")", &arguments);
    VEC_PUSH(&items, name);
    if (kind == VALUE_DATA)
        VEC_PUSH(&items, SIGNAL); /* its identity is not printed */
    for (size_t i = 0; i < arguments.count; i++)
        VEC_PUSH(&items, arguments.items[i]);
    Value v = good ? value_compound(r->heap, kind, 0, items.items, items.count) : STOP;
    VEC_FREE(&arguments);
    VEC_FREE(&items);
    return v;
}

/* After `<`: <function>, <site>, <Ref>, <Ask(1)> */
static Value read_angled(Reader *r) {
    Token name = ahead(r);
    r->at = name.span.end;
    if (name.kind != TOKEN_NAME)
        return STOP;
    Site maker = site_named(name.text);
    Value v = STOP;
    if (take_open(r))
        v = read_applied(r, VALUE_OPAQUE, value_string(r->heap, chars_of(name.text)));
    else if (token_is_word(&name, "function") || token_is_word(&name, "site") ||
             (maker != SITE_COUNT && site_info(maker)->class == CLASS_MAKER))
        v = word(r, "<", name.text, ">");
    return take(r, ">") ? v : STOP;
}

/* After `Owner.`: Ref.read, Some.apply */
static Value read_method(Reader *r, const char *owner) {
    Token method = ahead(r);
    r->at = method.span.end;
    bool applies = token_is_word(&method, "apply");
    if (applies || token_is_word(&method, "unapply"))
        return site_bound(r->heap, applies ? SITE_CONSTRUCT : SITE_DECONSTRUCT,
                          value_string(r->heap, chars_of(owner)));
    Site maker = site_named(owner);
    Site site = maker == SITE_COUNT ? maker : site_method(maker, chars_of(method.text));
    return site == SITE_COUNT ? STOP : site_value(r->heap, site);
}

static bool has_word(Reader *r, const Source *source, const char *name, bool after_dot) {
    if (!strstr(source->text.bytes, name))
        return false;
    Tokens all = tokenize(r->scratch, source, DIALECT_ORC2);
    const Token *tokens = all.tokens.items;
    bool found = false;
    for (size_t i = after_dot; i < all.tokens.count && !found; i++)
        found = token_is_word(&tokens[i], name) && (!after_dot || token_is(&tokens[i - 1], "."));
    tokens_free(&all);
    return found;
}

/* In the program's own files. */
static bool mentions(Reader *r, const char *name, bool after_dot) {
    for (size_t i = 0; i < r->program->sources.files.count; i++) {
        const Source *source = r->program->sources.files.items[i];
        if ((source == r->program->source || source->included) &&
            has_word(r, source, name, after_dot))
            return true;
    }
    return false;
}

/* A method of a string or a number is printed as its name alone, and so is an array's length. */
static bool is_site_name(Reader *r, const char *name) {
    const Program *program = r->program;
    bool found =
        site_named(name) != SITE_COUNT || strcmp(name, site_info(SITE_CONSTANT)->name) == 0;
    for (size_t i = 0; i < program->externals.count && !found; i++)
        found = strcmp(value_chars(value_item(program->externals.items[i], 0)).bytes, name) == 0;
    return found || mentions(r, name, true);
}

static Value read_named(Reader *r, const char *name) {
    if (take_open(r))
        return read_applied(r, VALUE_DATA, value_string(r->heap, chars_of(name)));
    if (take(r, "."))
        return read_method(r, name);
    bool known = strcmp(name, "NaN") == 0 || strcmp(name, "Infinity") == 0 || is_site_name(r, name);
    return known ? word(r, "", name, "") : STOP;
}

/* After `-` or `.` */
static Value read_prefixed(Reader *r, bool minus) {
    Token token = ahead(r);
    r->at = token.span.end;
    if (minus && token.kind == TOKEN_NUMBER)
        return number_name(r, &token, true);
    bool good = minus ? token_is_word(&token, "Infinity") : token.kind == TOKEN_NAME;
    return good ? word(r, minus ? "-" : ".", token.text, "") : STOP;
}

static Value read_from(Reader *r, const Token *token) {
    bool is_operator = token->kind == TOKEN_NAME && *token->text == '(';
    if ((!is_operator || (r->characters && choose(r))) && take_open(r))
        return read_tuple(r);
    r->at = token->span.end;
    if (token->kind == TOKEN_NUMBER)
        return number_name(r, token, false);
    if (token->kind == TOKEN_STRING)
        return is_stop(token->value) ? STOP : string_name(r, token->value);
    if (token->kind == TOKEN_NAME)
        return read_named(r, token->text);
    if (token_is(token, "true") || token_is(token, "false") || token_is(token, "signal") ||
        token_is(token, "null"))
        return word(r, "", token->text, "");
    if (token_is(token, "-") || token_is(token, "."))
        return read_prefixed(r, token_is(token, "-"));
    return token_is(token, "[")    ? read_list(r)
           : token_is(token, "{.") ? read_record(r)
           : token_is(token, "<")  ? read_angled(r)
                                   : STOP;
}

/* Whether a token that could be a character could also be the start of more. */
static bool could_open(const Token *token) {
    return token->kind == TOKEN_STRING || token_is(token, "(") || token_is(token, "[");
}

static Value read_value(Reader *r) {
    Token token = ahead(r);
    if (take(r, "_"))
        return word(r, "", ANY_VALUE, "");
    if (token.span.start > r->at && is_character_at(r, r->at) && choose(r))
        return read_character(r, r->at);
    if (token.kind != TOKEN_NUMBER && is_character_at(r, token.span.start) &&
        (!could_open(&token) || choose(r)))
        return read_character(r, token.span.start);
    if (r->depth >= LIMIT_NESTING)
        return STOP;
    r->depth++;
    Value v = r->any_constructors && choose(r) ? read_applied(r, VALUE_DATA, read_any_name(r, "("))
                                               : read_from(r, &token);
    r->depth--;
    return v;
}

static Value read_whole(Reader *r) {
    r->at = r->chosen = 0;
    Value v = read_value(r);
    return ahead(r).kind == TOKEN_END ? v : STOP;
}

static bool prints_as_written(const Reader *r, Value v) {
    Text name = {0};
    bool same_text = value_print(&name, v) && is_value(text_chars(&name), r->line.text);
    text_free(&name);
    return same_text;
}

Value read_printed(const Program *program, Program *scratch, Chars text, bool is_literal) {
    Reader r = {.program = program,
                .scratch = scratch,
                .heap = &scratch->heap,
                .line.text = {arena_text(&scratch->arena, text.bytes, text.length), text.length},
                .is_literal = is_literal};
    r.characters = mentions(&r, "charAt", true);
    r.lone_tuples = mentions(&r, "Tuple", false);
    r.any_fields = !is_literal && mentions(&r, "Record", false);
    r.any_constructors = !is_literal && mentions(&r, "Constructor", false);
    Value best = STOP;
    bool exact = false;
    for (size_t read = 0; !exact && read <= MOST_BYTES_REREAD; read += text.length + 1) {
        Value v = read_whole(&r);
        exact = !is_stop(v) && prints_as_written(&r, v);
        best = exact || is_stop(best) ? v : best;
        if (!next_choices(&r))
            break;
    }
    VEC_FREE(&r.choices);
    return best;
}
