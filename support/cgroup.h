/* The limits of this process's control group and of those above it, in versions 1 and 2. Nothing
 * here keeps memory. */
#pragma once

#include <stddef.h>

/* `root` goes before /proc and /sys, and is "" but in tests. SIZE_MAX if there is no limit. */
size_t cgroup_memory(const char *root);
/* The quota of processor time, rounded up to whole cores. */
size_t cgroup_cores(const char *root);
