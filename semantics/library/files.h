/* The library's source files, which are built into the binary and static. */
#pragma once

#include "support/intern.h"

typedef struct {
    const char *name;
    Chars text;
} LibraryFile;

/* Ends with an entry that has no name. */
const LibraryFile *library_files(void);
