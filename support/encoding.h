/* Turns a file's bytes, however they were saved, into UTF-8 with LF line ends. The caller owns the
 * Text. */
#pragma once

#include "support/text.h"

/* Reads UTF-8 and UTF-16, with or without a byte-order mark, and takes any other line for
 * Windows-1252. False if the bytes are not text. */
bool decode_text(Chars bytes, Text *out);

typedef struct {
    const char *encoding; /* NULL if the bytes are UTF-8, or a byte-order mark says what they are */
    size_t offset;        /* of the first stray byte, in the decoded text */
    uint8_t stray;        /* 0 if the guess is about the whole file */
} Guess;

/* What decode_text has to guess. */
Guess guessed_encoding(Chars bytes);
