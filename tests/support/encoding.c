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
