/* Files as people save them give the clean file's text. */
#include "tests/harness.h"

#include "support/encoding.h"

#define BYTES(literal)                                                                             \
    { literal, sizeof literal - 1 }

static const struct {
    Chars bytes;
    const char *text; /* NULL if it is no text */
} files[] = {
    {BYTES("\xEF\xBB\xBF"
           "x\n\xC3\xA9"),
     "x\né"},
    {BYTES("\xFF\xFEx\0\r\0\n\0\xE9\0"), "x\né"},
    {BYTES("\xFE\xFF\0x\0\n\0\xE9"), "x\né"},
    {BYTES("x\0\n\0\xE9\0"), "x\né"},
    {BYTES("\0x\0\n\0\xE9"), "x\né"},
    {BYTES("\xFF\xFE\x3D\xD8\x00\xDE"), "😀"},
    {BYTES("\x93\xE9\x94"), "“é”"},
    {BYTES("é\r\xE9\né\n\x80"), "é\né\né\n€"},
    {BYTES("x\r\ny\rz\r\r\nw\r"), "x\ny\nz\n\nw\n"},
    {BYTES("x\r\n\x1A"), "x\n"},
    {BYTES(""), ""},
    {BYTES("text and a \0 in it"), NULL},
    {BYTES("\xFF\xFEx"), NULL},
    {BYTES("\xFF\xFE\x3D\xD8x\0"), NULL},
};

TEST_TABLE(each_encoding_and_line_end_is_read, files) {
    Text text = {0};
    bool decoded = decode_text(files[row].bytes, &text);
    const char *found = keep(&text);
    ck_assert_pstr_eq(decoded ? found : NULL, files[row].text);
}

static const CommandRow guesses[] = {
    {"printf '\"\\\\u00fc\"\\r\\n-- 20\\260\\r\\n--@ never \"ü\"' > a.ora; ora check a.ora", 1,
     "violated", "a.ora:2:6: warning: the byte 0xB0 is not UTF-8"},
    {"printf '\\357\\273\\277\"\\374\"' > a.ora; ora run a.ora", 0, "\"ü\"", "a.ora:1:2: warning"},
    {"printf '\\223CAF\\311\\224' > a.ora; ora run a.ora", 0, "\"CAFÉ\"", "as Windows-1252"},
    {"printf 'val x = 1 -- \\351' > b.inc; ora run -e 'include \"b.inc\" x'", 0, "1",
     "b.inc:1:14: warning"},
    {"printf '4\\0002\\000' > a.ora; ora run a.ora", 0, "42", "is read as UTF-16LE"},
    {"printf '\\377\\3764\\0002\\000' > a.ora; ora run a.ora 2>&1 | paste -s", 0, "42\n", ""},
};

TEST_COMMANDS(a_guess_is_never_silent, guesses)

TEST(nothing_is_guessed_of_utf8_or_after_a_mark) {
    ck_assert_ptr_null(guessed_encoding(chars_of("\xEF\xBB\xBFé")).encoding);
    ck_assert_ptr_null(guessed_encoding((Chars)BYTES("\xFE\xFF\0x")).encoding);
}
