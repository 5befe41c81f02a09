/* Whole files in and out. Both functions return 0 or an errno value; the caller owns the bytes. */
#pragma once

#include "support/text.h"

/* "-" is standard input. EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, Text *out);
/* A regular file is replaced whole or left as it was. */
int file_write(const char *path, Chars bytes);
