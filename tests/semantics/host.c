/* The methods of strings, characters, numbers, lists and options. */
#include "semantics/values/host.h"
#include "tests/semantics/rows.h"

#define BAD_COUNT                                                                                  \
    "(nothing)  [error bad regular expression: a count is {n}, {n,} or {n,m}, and a plain brace "  \
    "is \\{]"

static const Row strings[] = {
    {"(\"añ😀\".length(), \"\".isEmpty(), \" \".isEmpty(), \" \\u2003\".isBlank(), "
     "\"\\u00A0\".isBlank())",
     "(4, true, false, true, false)"},
    {"(\"abc\".charAt(1), \"abc\".charAt(1) = \"b\", \"a😀\".codePointAt(1), \"a😀\".codePointAt(2))",
     "(b, false, 128512, 56832)"},
    {"\"abc\".charAt(3)",
     "(nothing)  [error charAt: position 3 is out of range for a string of length 3]"},
    {"(\"abc\".substring(1), \"abc\".substring(3), \"a😀b\".substring(1, 3), \"abc\".substring(1, "
     "1))",
     "(\"bc\", \"\", \"😀\", \"\")"},
    {"\"😀\".substring(0, 1).concat(\"😀\".substring(1))", "\"😀\""},
    {"\"abc\".substring(-1)",
     "(nothing)  [error substring: position -1 is out of range for a string of length 3]"},
    {"\"abc\".substring(0, 4)",
     "(nothing)  [error substring: position 4 is out of range for a string of length 3]"},
    {"\"abc\".substring(2, 1)", "(nothing)  [error substring: the start, 2, is past the end, 1]"},
    {"(\"\\u0000 a b\\n\".trim(), \"\\u2003a\\t\".strip(), \"\\u2003a\".trim().length())",
     "(\"a b\", \"a\", 2)"},
    {"(\"😀abab\".indexOf(\"b\"), \"abab\".indexOf(\"a\", 1), \"ab\".indexOf(98), "
     "\"ab\".indexOf(\"c\"), \"ab\".indexOf(\"\", 9), \"ab\".indexOf(\"a\", -9))",
     "(3, 2, 1, -1, 2, 0)"},
    {"(\"abab\".lastIndexOf(\"ab\"), \"abab\".lastIndexOf(\"ab\", 1), \"ab\".lastIndexOf(\"\"), "
     "\"a\".lastIndexOf(\"ab\"), \"a\".lastIndexOf(\"a\", -1))",
     "(2, 0, 2, -1, -1)"},
    {"(\"abc\".contains(\"bc\"), \"\".contains(\"\"), \"abc\".contains(\"ac\"))",
     "(true, true, false)"},
    {"(\"abc\".startsWith(\"ab\"), \"abc\".startsWith(\"b\", 1), \"abc\".startsWith(\"\", 4), "
     "\"abc\".endsWith(\"bc\"), \"c\".endsWith(\"bc\"))",
     "(true, true, false, true, false)"},
    {"(\"aaa\".replace(\"aa\", \"$\"), \"a.b\".replace(\".\", \"\"), \"ab\".replace(\"\", \"-\"), "
     "\"\".replace(\"\", \"-\"))",
     "(\"$a\", \"ab\", \"-a-b-\", \"-\")"},
    {"\"aba\" >s> s.replace(s.charAt(0), s.charAt(1))", "\"bbb\""},
    {"(\"a\".compareTo(\"d\"), \"abc\".compareTo(\"a\"), \"a\".compareToIgnoreCase(\"B\"), "
     "\"Ñ\".equalsIgnoreCase(\"ñ\"))",
     "(-3, 2, -1, true)"},
    {"(\"añß1\".toUpperCase(), \"AÑ\".toLowerCase(), \"ab\".repeat(2), \"\".repeat(2000000000))",
     "(\"AÑSS1\", \"añ\", \"abab\", \"\")"},
    {"\"a\".repeat(-1)", "(nothing)  [error repeat takes a count of 0 or more, not -1]"},
    {"(\"ab\".hashCode(), \"zzzzzz\".hashCode(), \"a\".equals(\"a\"), \"1\".equals(1), "
     "\"a\".toString())",
     "(3105, -685785664, true, false, \"a\")"},
    {"(\"ab\".matches(\"a|ab\"), \"ab\".matches(\"a\"), \"a\\n\".matches(\"a$\"), "
     "\"😀\".matches(\".\"))",
     "(true, false, false, true)"},
    {"(\"a\\r\".matches(\"a.\"), \"é\".matches(\"\\\\w\"), \"é\".matches(\"\\\\p{L}\"), "
     "\"A\".matches(\"\\\\u0041\"))",
     "(false, false, true, true)"},
    {"(\"é\".matches(\"\\\\p{Alpha}\"), \"!1\".matches(\"[\\\\p{Punct}\\\\d]+\"), "
     "\"a\".matches(\"\\\\P{Digit}\"))",
     "(false, true, true)"},
    {"(\"[[\".matches(\"\\\\Q[[\\\\E\"), \"]\".matches(\"[]a]\"), \":\".matches(\"[:a:]\"), "
     "\"\\uD83D\".matches(\".\"))",
     "(true, true, true, true)"},
    {"(\"a1b22\".replaceAll(\"\\\\d+\", \"<$0>\"), \"a1b2\".replaceFirst(\"\\\\d\", \"\\\\$\"), "
     "\"abc\".replaceAll(\"b*\", \"-\"))",
     "(\"a<1>b<22>\", \"a$b2\", \"-a--c-\")"},
    {"(\"ab\".replaceAll(\"(a)(x)?(?<z>b)\", \"${z}$2$10\"), \"ab\".replaceAll(\"x\", \"$\"))",
     "(\"ba0\", \"ab\")"},
    {"\"a\".replaceAll(\"a\", \"$1\")", "(nothing)  [error replaceAll takes a replacement in which "
                                        "$ names a group and \\ quotes, not \"$1\"]"},
    {"\"a\".replaceAll(\"a\", \"\\\\\")", "(nothing)  [error replaceAll takes a replacement in "
                                          "which $ names a group and \\ quotes, not \"\\\\\"]"},
    {"(\"😀\".matches(\"\\\\uD83D\\\\uDE00\"), "
     "\"😁\".matches(\"[\\\\uD83D\\\\uDE00-\\\\uD83D\\\\uDE02]\"), "
     "\"\\uD83Da\".matches(\"\\\\uD83D\\\\u0061\"))",
     "(true, true, true)"},
    {"\"a\\r\\nb\" >s> (s.replaceAll(\"\\\\sb\", \"-\"), s.replaceAll(\"\\\\W\\\\w\", \"-\"))",
     "(\"a\\r-\", \"a\\r-\")"},
    {"\"a\\r\\nb\\r\\n\" >s> each([\"(?m)^\", \"(?m)$\", \"$\", \"\\\\Z\"]) >r> s.replaceAll(r, "
     "\"-\")",
     "\"-a\\r\\n-b\\r\\n\" | \"a-\\r\\nb-\\r\\n-\" | \"a\\r\\nb-\\r\\n-\" | \"a\\r\\nb-\\r\\n-\""},
    {"\"a\".matches(\"a{,2}\")", BAD_COUNT},
    {"\"a\".matches(\"a{ 1, 2 }\")", BAD_COUNT},
    {"\"a\".matches(\"a{1 }\")", BAD_COUNT},
    {"\"{a}\".matches(\"{a}\")", BAD_COUNT},
    {"\"a\".matches(\"\\\\x{ 61 }\")", "(nothing)  [error bad regular expression: \\x takes two "
                                       "hexadecimal digits, or a code point in braces]"},
    {"\"{{{aaa}\".matches(\"\\\\{[{]\\\\Q{\\\\E\\\\x{61}{1}\\\\x61{1,}\\\\p{L}{1,2}}\")", "true"},
    {"\"ab\".matches(\"a(?<=a|bc)b\")", "true"},
    {"\"a\".matches(\"?a\")",
     "(nothing)  [error bad regular expression: quantifier does not follow a repeatable item]"},
    {"\"a\".matches(\"(\")",
     "(nothing)  [error bad regular expression: missing closing parenthesis]"},

    {"\",a,,b,,\".split(\",\") >a> (a.length?, arrayToList(a))", "(4, [\"\", \"a\", \"\", \"b\"])"},
    {"each([\"ab\", \"\"]) >s> arrayToList(s.split(\"\"))", "[\"\"] | [\"a\", \"b\"]"},
    {"arrayToList(\",\".split(\",\")) | arrayToList(\"a\".split(\",\"))", "[\"a\"] | []"},
    {"\"a\".lenght >wrong> (1 | wrong())",
     "1  [error a string has no method named lenght; did you mean length?]"},
    {"\"a\".substring()", "(nothing)  [error substring takes 1 or 2 arguments, not 0]"},
    {"\"a\".substring(2 ** 31)",
     "(nothing)  [error substring takes a 32-bit integer, not 2147483648]"},
    {"\"a\".contains(1)", "(nothing)  [error contains takes a string, not 1]"},
    {"\"a\".indexOf(-1)",
     "(nothing)  [error indexOf takes a string, a character or a code point, not -1]"},
};

static const Row characters[] = {
    {"\"a\".charAt(0) >c> (c.charValue(), c.toString(), c.hashCode(), c.equals(c), c + \"b\")",
     "(a, \"a\", 97, true, \"ab\")"},
    {"\"ac\" >s> s.charAt(0).compareTo(s.charAt(1))", "-2"},
};

static const Row numbers[] = {
    {"((200).byteValue(), (-40000).shortValue(), (2 ** 31).intValue(), (2 ** 64 + 5).longValue())",
     "(-56, 25536, -2147483648, 5)"},
    {"((-2.9).toInt(), (2 ** 63).toLong(), (1e20).toBigInt())",
     "(-2, -9223372036854775808, 100000000000000000000)"},
    {"((1 / 0.0).intValue(), (-1 / 0.0).longValue(), (0 / 0.0).intValue(), (10 / 3.0).intValue())",
     "(2147483647, -9223372036854775808, 0, 3)"},
    {"((3).doubleValue(), (2.50).toDouble(), (0.1).floatValue(), (10 ** 400).doubleValue())",
     "(3.0, 2.5, 0.10000000149011612, Infinity)"},
    {"((-3).abs(), (1.50).abs(), (-0.1).signum(), (3).min(2), (3).max(2), (1.5).pow(2))",
     "(3, 1.50, -1, 2, 3, 2.25)"},
    {"((1).compareTo(2.5), (2).compare(2), (1).equals(1.0), (2.50).toString())",
     "(-1, 0, true, \"2.50\")"},
    {"((0 / 0.0).isNaN(), (1).isNaN(), (1 / 0.0).isInfinite(), (1e999).isInfinite())",
     "(true, false, true, false)"},
    {"((-12).gcd(18), (-7).mod(3), (255).bitLength(), (-256).bitLength(), (0).bitLength())",
     "(6, 2, 8, 8, 0)"},
    {"((5).testBit(2), (-1).testBit(99), (-255).toString(16), (12).toString(99))",
     "(true, true, \"-ff\", \"12\")"},
    {"(1).mod(0)", "(nothing)  [error mod takes a modulus above 0, not 0]"},
    {"(1).testBit(-1)", "(nothing)  [error testBit takes a position of 0 or more, not -1]"},
    {"(1).gcd(1.0)", "(nothing)  [error gcd takes an integer, not 1.0]"},
    {"(1).max(\"a\")", "(nothing)  [error max takes a number, not \"a\"]"},
    {"(1.5).bitLength()", "(nothing)  [error a decimal has no method named bitLength]"},
};

static const Row lists[] = {
    {"[1, 2, 3] >xs> (xs.length(), xs.size(), xs.isEmpty(), xs.nonEmpty(), [].isEmpty())",
     "(3, 3, false, true, true)"},
    {"[1, 2, 3] >xs> (xs.head(), xs.tail(), xs.last(), xs.init(), xs.apply(1), xs.reverse())",
     "(1, [2, 3], 3, [1, 2], 2, [3, 2, 1])"},
    {"[1, 2] >xs> (xs.take(1), xs.take(9), xs.take(-1), xs.drop(1), xs.drop(9), [].reverse())",
     "([1], [1, 2], [], [2], [], [])"},
    {"[1, 2] >xs> (xs.contains(2.0), xs.contains(3), xs.indexOf(2), xs.indexOf(3), xs.equals([1, "
     "2]))",
     "(true, false, 1, -1, true)"},
    {"[1, \"a\"] >xs> (xs.mkString(), xs.mkString(\"-\"), xs.mkString(\"<\", \"-\", \">\"), "
     "xs.toString())",
     "(\"1a\", \"1-a\", \"<1-a>\", \"[1, \\\"a\\\"]\")"},
    {"[].head()", "(nothing)  [error head cannot be called on []]"},
    {"[].last()", "(nothing)  [error last cannot be called on []]"},
    {"[1].apply(1)", "(nothing)  [error apply: position 1 is out of range for a list of length 1]"},
    {"[1].mkString(\"\", \"\")", "(nothing)  [error mkString cannot take 2 arguments]"},
    {"[1](0)", "(nothing)  [error [1] cannot be called: it is a list]"},
};

static const Row options[] = {
    {"Some(1) >o> (o.get(), o.isDefined(), o.nonEmpty(), o.isEmpty(), o.equals(o), o.toString())",
     "(1, true, true, false, true, \"Some(1)\")"},
    {"(None().isDefined(), None().isEmpty())", "(false, true)"},
    {"None().get()", "(nothing)  [error get cannot be called on None()]"},
    {"None().length()", "(nothing)  [error an option has no method named length]"},
};

TEST_TABLE(string_methods_answer, strings) { assert_row(strings[row], DIALECT_ORC2); }
TEST_TABLE(character_methods_answer, characters) { assert_row(characters[row], DIALECT_ORC2); }
TEST_TABLE(number_methods_answer, numbers) { assert_row(numbers[row], DIALECT_ORC2); }
TEST_TABLE(list_methods_answer, lists) { assert_row(lists[row], DIALECT_ORC2); }
TEST_TABLE(option_methods_answer, options) { assert_row(options[row], DIALECT_ORC2); }

static const struct {
    const char *program;
    StopReason stop;
} past_a_limit[] = {
    {"(\"a\".repeat(40) + \"b\").matches(\"(a+)+\")", STOP_REGEX},
    {"\"a\".repeat(9000) >s> s.matches(s)", STOP_REGEX},
    {"\"a\".matches(\"[a-z&&[^b]]\")", STOP_REGEX},
    {"\"ab\".matches(\"a(?<=a{1,2})b\")", STOP_REGEX},
    {"\"ab\".matches(\"a(?<=a{1,300})b\")", STOP_REGEX},
    {"\"a\".matches(\"(?x)a{1, 2}\")", STOP_REGEX},
    {"\"a\".matches(\"a\\\\b{g}\")", STOP_REGEX},
    {"\"a\".matches(\"a{4294967297}\")", STOP_REGEX},
    {"1e1000000 * 1e1000000", STOP_VALUE_SIZE},
    {"0.1 ** 999999999", STOP_VALUE_SIZE},
    {"\"a\".matches(\"(?i)\\\\p{Lu}\")", STOP_REGEX},
    {"\"a\".matches(\"{1}a\")", STOP_REGEX},
    {"\"a\".matches(\"^?a\")", STOP_REGEX},
    {"\"a\".matches(\"a{1,70000}\")", STOP_REGEX},
    {"\"a\".matches(\"(\".repeat(300) + \"a\" + \")\".repeat(300))", STOP_REGEX},
    {"\"a\".repeat(5000).repeat(2000000000)", STOP_VALUE_SIZE},
    {"\"a\".repeat(5000) >s> s.replace(\"\", s)", STOP_VALUE_SIZE},
    {"\"a\".repeat(5000) >s> s.replaceAll(\"a+\", \"$0\".repeat(5000))", STOP_VALUE_SIZE},
    {"\"a\".repeat(9000000) >s> [s, s].mkString()", STOP_VALUE_SIZE},
};

TEST_TABLE(a_limit_leaves_the_search_incomplete, past_a_limit) {
    ck_assert_int_eq(explore(past_a_limit[row].program, PRINTED).stop, past_a_limit[row].stop);
}

static const CommandRow too_wide[] = {
    {"ora explore -e '\"ab\".charAt(2 ** 32)'", 0, "charAt takes a 32-bit integer", ""},
    {"ora explore -e '[1].take(2 ** 64 + 1)'", 0, "take takes a 32-bit integer", ""},
    {"ora explore -e '\"a\".indexOf(2 ** 32 + 97)'", 0, "a character or a code point", ""},
    {"ora explore -e '2 ** (2 ** 64 + 1)'", 0, "exponent must be from 0", ""},
    {"ora explore -e '1e18446744073709551617'", 2, "", "past the limit"},
    {"ora explore -e '1e-18446744073709551617'", 2, "", "past the limit"},
    {"ora explore -e '\"\\u{110000}\"'", 2, "", "\\u takes four"},
};

TEST_COMMANDS(no_number_is_cut_down_to_fit, too_wide)

TEST(a_timeout_stops_a_long_search_in_a_string) {
    write_file("regex.orc", "\"ab\".repeat(500000).replaceAll(\"[ab]*\\\\d\", \"\")");
    write_file("plain.orc", "\"a\".repeat(1000000) >s> s.repeat(2).contains(s + \"b\")");
    assert_ran("ora explore --timeout 0.1 regex.orc", 3, "--timeout", "");
    assert_ran("ora explore --timeout 0.1 plain.orc", 3, "--timeout", "");
}

#define KIND(heading, methods, rows)                                                               \
    { heading, methods, rows, COUNT(rows) }

static const struct {
    const char *heading;
    const HostMethod *methods;
    const Row *rows;
    size_t count;
} kinds[] = {
    KIND("strings", string_methods, strings),          KIND("strings", regex_methods, strings),
    KIND("characters", character_methods, characters), KIND("numbers", number_methods, numbers),
    KIND("numbers", integer_methods, numbers),         KIND("lists", list_methods, lists),
    KIND("options", option_methods, options),          KIND("Host", common_methods, strings),
};

TEST_TABLE(every_method_has_a_test_and_a_line_in_the_docs, kinds) {
    for (const HostMethod *method = kinds[row].methods; method->name; method++) {
        const char *selection = format(".%s", method->name);
        if (strchr(selection, '\''))
            continue;
        ck_assert_msg(rows_mention(kinds[row].rows, kinds[row].count, selection, selection),
                      "no test of %s", method->name);
        ck_assert_msg(is_documented(kinds[row].heading, method->name),
                      "no line for %s in docs/library.md", method->name);
    }
}
