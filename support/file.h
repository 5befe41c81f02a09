/* Whole files in and out, and folders. An int is 0 or an errno value. The caller owns the bytes. */
#pragma once

#include "support/text.h"

/* "-", /dev/stdin and the like. */
bool is_standard_input(const char *path);
/* EFBIG past `limit` bytes. */
int file_read(const char *path, size_t limit, Text *out);
/* The same in parts. The first gives a descriptor that the caller closes, or -1 and sets errno. */
int file_open(const char *path);
int file_read_on(int descriptor, size_t limit, Text *out);
/* A regular file is replaced whole or left as it was. /dev/fd/N is written where it stands. */
int file_write(const char *path, Chars bytes);

bool is_folder(const char *path);
/* With the folders above it. It may be there already. */
int make_folder(const char *path);
