/* Where a path leads. The caller owns the Text. */
#pragma once

#include "support/text.h"

/* The absolute path with every link followed, even to a file that is not there yet, but not past
 * one of this process's descriptors. */
Text path_resolve(const char *path);
/* N if it leads to /dev/fd/N, as /dev/stdout does. Otherwise -1. */
int path_descriptor(const char *path);
/* Whether it ends in that suffix, in any case. */
bool path_has_suffix(const char *path, const char *suffix);
