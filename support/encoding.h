/* Turns a file's bytes, however they were saved, into UTF-8 with LF line ends. The caller owns the
 * Text. */
#pragma once

#include "support/text.h"

/* Reads UTF-8 and UTF-16, with or without a byte-order mark, and takes anything else for
 * Windows-1252. False if the bytes are not text. */
bool decode_text(Chars bytes, Text *out);
