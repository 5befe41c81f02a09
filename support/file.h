/* Whole files in and out, and folders. An int is 0 or an errno value. The caller owns the bytes. */
#pragma once

#include "support/text.h"

/* "-" is standard input. EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, Text *out);
/* A regular file is replaced whole or left as it was. */
int file_write(const char *path, Chars bytes);

bool is_folder(const char *path);
/* With the folders above it. It may be there already. */
int make_folder(const char *path);
