/* Whatever is published can be named in a property, and a name fits nothing else. */
#include "tests/harness.h"

#include "props/properties/parse.h"
#include "props/properties/property.h"
#include "semantics/values/members.h"
#include "semantics/values/number.h"
#include "semantics/values/print.h"
#include "support/random.h"

#include <math.h>

static const struct {
    const char *program, *named;
    bool fits;
} pairs[] = {
    {"1 / 6000.0", "1.6666666666666666E-4", true},
    {"1 / 6000.0", "1.6666666666666666e-04", true},
    {"1 / 6000.0", "1.6666666666666666E-5", false},
    {"0.00025", "2.5E-4", true},
    {"[\"x\", 4e16 ** 0.5]", "[\"x\", 2.0E8]", true},
    {"[\"\\\"\", 2.0e8]", "[\"\\\"\", 2.0E8]", true},
    {"(87654321 ** 2) ** 0.5", "8.7654321E7", true},
    {"(87654321 ** 2) ** 0.5", "87654321", false},
    {"1.50", "1.5", false},
    {"1", "1.0", false},
    {"-1000", "-1e3", false},
    {"\"1E5\"", "\"1E+5\"", false},
    {"(\"a\", \" 1E+5\")", "(\"a\", \" 1E5\")", false},
    {"0 / 0.0", "NaN", true},
    {"-1 / 0.0", "-Infinity", true},
    {"-1 / (1 / 0.0)", "-0.0", true},
    {"-1 / (1 / 0.0)", "0.0", false},
    {"-0.0", "-0.0", true},
    {"\"a\\u0000\\u001bb\"", "\"a\\u0000\\u001Bb\"", true},
    {"\"a\\u0000b\"", "\"a\\u0000c\"", false},
    {"\"\\u0001\\u0085\\u2028\"", "\"\x01\xC2\x85\xE2\x80\xA8\"", true},
    {"\"\\\\u0001\"", "\"\\u0001\"", false},
    {"\"\\uD800\"", "\"\\uD800\"", true},
    {"\"xy\".charAt(0)", "x", true},
    {"\"xy\".charAt(0)", "\"x\"", false},
    {"\" \".charAt(0)", "\\u0020", true},
    {"\" ,[\" >s> [s.charAt(0), s.charAt(1), s.charAt(2)]", "[ , ,, []", true},
    {"[\" \".charAt(0)]", "[ ]", true},
    {"\" \".charAt(0) >> []", "[ ]", true},
    {"[\"\\u00a0\".charAt(0)]", "[\xC2\xA0]", true},
    {"Tuple()", "()", true},
    {"Tuple(5)", "(5)", true},
    {"Tuple(5)", "(5,)", true},
    {"Tuple(5)", "5", false},
    {"Tuple(5) >> 5", "(5)", true},
    {"Tuple(5) >> 5", "(5,)", false},
    {"{. a = Ref(), b = [abs] .}", "{.b=[<function>],a=<Ref>.}", true},
    {"Ref()", "<Cell>", false},
    {"Record(\"two words\", 1, \"if\", 2)", "{. two words = 1, if = 2 .}", true},
    {"Constructor(\"a-b\", 1)(2)", "a-b(2)", true},
    {"Some", "{. unapply = Some.unapply, apply = Some.apply .}", true},
    {"((+), (0-), Println, Channel().put, \"a\".trim)", "((+), (0-), Println, Channel.put, trim)",
     true},
    {"Array(1).length", "{. read = read .}", true},
    {"Some(Prompt(\"a\", 1))", "Some(<Prompt(\"a\", 1)>)", true},

    {"Prompt", "Prompt", true},
    {"Some(-1)", "Some[Integer]((− 01)) -- as Orc reads it", true},
    {"\"a\"", "{- pasted -} “a”", true},
};

TEST_TABLE(a_name_fits_its_value_alone, pairs) {
    write_file("a.ora", format("--@ possible %s\n%s", pairs[row].named, pairs[row].program));
    write_file("named", pairs[row].named);
    write_file("b.ora", pairs[row].program);
    assert_ran(strstr(pairs[row].named, "\xC2\x85") ? "ora check b.ora -p \"possible $(cat named)\""
                                                    : "ora check a.ora",
               pairs[row].fits ? 0 : 1, "", "");
}

static const CommandRow commands[] = {
    {"ora check -e 'Ref() | 1 / 6000.0' -p 'outcomes [1.6666666666666666E-4, <Ref>] -- both' "
     "-p 'always <Ref>' -p 'not live <Ref>' -p 'not never <Ref>'",
     0, "", ""},
    {"ora check -e '5 | Tuple(5)' -p 'outcomes [(5), 5]' -p 'outcomes [5, (5)]'", 0, "", ""},
    {"ora check -e '0.0 | -1 / (1 / 0.0)' -p 'outcomes [-0.0, 0.0]'", 0, "", ""},
    {"ora check -e 1 -p 'outcomes ([1])'", 0, "", ""},
    {"ora check -e 'Prompt(\"a\")' -p 'possible <Prompt(\"b\")>'", 3, "what Prompt answers", ""},
    {"ora check -e 'val x = 1 # x' -p 'never x'", 2, "", "takes a value"},
    {"ora check -e 1 -p 'never _'", 1, "violated", ""},
    {"ora check -e 1 -p 'never stop'", 2, "", "takes a value"},
    {"ora check -e 1 -p 'never <Reff>'", 2, "", "takes a value"},
    {"ora check -e 1 -p 'never Ref.get'", 2, "", "takes a value"},
    {"ora check -e 1 -p 'never [1,]'", 2, "", "takes a value"},
};

TEST_COMMANDS(every_kind_of_property_takes_them, commands)

typedef struct {
    Heap *heap;
    Random random;
} Maker;

static size_t below(Maker *m, size_t bound) { return random_below(&m->random, bound); }
#define ONE_OF(m, items) (items)[below(m, COUNT(items))]

static Value some_text(Maker *m, ValueKind kind, size_t length) {
    static const uint32_t units[] = {
        'a', 'E', '+', '1',  '"', '\\', 'u', ' ',  ',', '(',  ')',  '[',    ']',    '<',    '>',
        '.', '-', '{', '\n', 0,   0x1B, '=', 0x85, '}', 0xE9, 0xA0, 0x201C, 0x2028, 0x27EE, 0xD800};
    Text text = {0};
    while (length-- > 0)
        text_add_code_point(&text, ONE_OF(m, units));
    Value v = value_bytes(m->heap, kind, 0, text_chars(&text));
    text_free(&text);
    return v;
}

/* Decimals end in 0 and doubles in 7, since the two share a name if their digits are the same. */
static Value some_number(Maker *m) {
    static const double special[] = {NAN, INFINITY, -INFINITY, -0.0, 5e-324};
    int digits = (int)below(m, 2000) - 1000, exponent = (int)below(m, 31) - 15;
    switch (below(m, 4)) {
    case 0: return small(digits);
    case 1: return number_parse(m->heap, chars_of(format("%d100e%d", digits, exponent)));
    case 2: return double_from(m->heap, strtod(format("%d7e%d", digits, exponent), NULL));
    default: return double_from(m->heap, ONE_OF(m, special));
    }
}

static Value some_name(Maker *m) {
    static const char *const names[] = {"a", "b", "apply", "Leaf", "E1", "x'", "größe"};
    return value_string(m->heap, chars_of(ONE_OF(m, names)));
}

static Value some_leaf(Maker *m) {
    static const Site sites[] = {SITE_ADD, SITE_NEGATE, SITE_LESS, SITE_REF_READ, SITE_GATHERED};
    const Value constants[] = {SIGNAL, NULL_VALUE, TRUE_VALUE, option_constructor(m->heap, "Some")};
    switch (below(m, 10)) {
    case 0: return ONE_OF(m, constants);
    case 1: return site_value(m->heap, ONE_OF(m, sites));
    case 2: return value_compound(m->heap, VALUE_CLOSURE, 0, NULL, 0);
    case 3: return value_bytes(m->heap, VALUE_FIELD, 0, value_chars(some_name(m)));
    case 4: return some_text(m, VALUE_CHARACTER, 1);
    case 5:
    case 6: return some_text(m, VALUE_STRING, below(m, 6));
    default: return some_number(m);
    }
}

static Value some_value(Maker *m, size_t depth) {
    static const ValueKind kinds[] = {VALUE_TUPLE, VALUE_CONS, VALUE_RECORD, VALUE_DATA,
                                      VALUE_OPAQUE};
    if (depth == 0 || below(m, 4) == 0)
        return some_leaf(m);
    ValueKind kind = ONE_OF(m, kinds);
    Value items[8] = {some_name(m), SIGNAL};
    size_t count = kind == VALUE_DATA ? 2 : kind == VALUE_OPAQUE;
    for (size_t left = below(m, 4); left > 0; left--) {
        if (kind == VALUE_RECORD)
            items[count++] = some_name(m);
        items[count++] = some_value(m, depth - 1);
    }
    return kind == VALUE_CONS     ? value_list(m->heap, items, count)
           : kind == VALUE_RECORD ? value_record(m->heap, items, count)
                                  : value_compound(m->heap, kind, 0, items, count);
}

static Chars published(Program *program, Value v) {
    Text text = {0}, valid = {0};
    value_print(&text, v);
    text_add_valid(&valid, text_chars(&text));
    Chars kept = {arena_text(&program->arena, valid.items, valid.count), valid.count};
    text_free(&text);
    text_free(&valid);
    return kept;
}

/* A line cannot hold a line end or a NUL, and a blank alone would be trimmed. */
static const char *written(Chars printed, bool escape_controls) {
    Text text = {0};
    for (size_t at = 0; at < printed.length;) {
        uint32_t c = chars_next(printed, &at);
        bool alone = text.count == 0 && at == printed.length;
        if (c == 0 || c == '\n' || (escape_controls && (c < ' ' || c == 0x85)) ||
            (alone && (c == ' ' || c >= 0x80)))
            text_format(&text, "\\u%04X", c);
        else
            text_add_code_point(&text, c);
    }
    return keep(&text);
}

TEST_TIMES(a_generated_value_is_named_by_its_printed_form, 4) {
    Budget budget = {0};
    Program *program = compile(&budget, "\"a\".charAt | Tuple", DIALECT_ORA);
    Maker m = {&program->heap, {(uint64_t)row + 1}};
    Chars earlier[64] = {0};
    for (size_t i = 0; i < 5 * setting("PROGRAMS", 200); i++) {
        Chars text = published(program, some_value(&m, i % 4));
        const char *line = format("never %s", written(text, row % 2 == 0));
        Properties properties = {0};
        parse_properties(program, "p", line, &properties);
        ck_assert_msg(properties.count == 1, "refused: %s", line);
        Chars named = properties.items[0].value;
        ck_assert_msg(is_value(named, text), "%s is read as %s", line, named.bytes);
        /* As in Orc, (1) is also 1 and [ ] is also []. */
        bool two_meanings =
            strstr(named.bytes, LOOSE_OPEN) || strstr(line, "( )") || strstr(line, "[ ]");
        for (size_t j = 0; j < MIN(i, COUNT(earlier)) && !two_meanings; j++)
            if (is_value(named, earlier[j]) != chars_equal(text, earlier[j]))
                ck_abort_msg("%s fits %s", line, earlier[j].bytes);
        earlier[i % COUNT(earlier)] = text;
        VEC_FREE(&properties);
    }
    program_free(program);
}
