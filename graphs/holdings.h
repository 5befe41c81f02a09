/* What the program's own resources hold, outside every transaction, as an execution goes on. A
 * zeroed Holdings is at its start; it owns its lists until holdings_free. */
#pragma once

#include "explore/executions/execution.h"

typedef struct {
    size_t steps;
    Ids unsure; /* those that a transaction has written, which any commit may show */
    Texts texts;
    Ids text_of; /* by resource */
} Holdings;

/* Goes on to after this many steps, and returns the resources that then hold something else. The
 * caller frees the list. */
Ids holdings_after(Holdings *holdings, Execution *execution, size_t steps);
Chars holdings_of(const Holdings *holdings, Name resource);
void holdings_free(Holdings *holdings);
