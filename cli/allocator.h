/* Makes a failed allocation anywhere in the process end in memory_fail. Left to themselves,
 * Graphviz would follow the null pointer, and Z3 would abort or exit with a status of its own.
 * It also has malloc give large freed blocks back. Nothing here keeps memory. */
#pragma once

/* Call it once memory_on_failure has a handler, and before any thread starts. */
void allocator_guard(void);
