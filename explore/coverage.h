/* Which of a program's code some execution reaches. A zeroed Coverage is not known; its owner frees
 * it. */
#pragma once

#include "explore/search/space.h"

typedef struct {
    bool is_known;
    /* The origins of each `>x>`, `;` and `atomic` whose right side has started, and of each
     * function that has been called. */
    Keys started, called;
} Coverage;

/* For a space that has every state. It is known if that is on the machine. */
Coverage coverage_of(const Space *space);
/* By a search of its own. It is known unless that grows large. */
Coverage search_coverage(Program *program, RuleOptions options);
void coverage_free(Coverage *coverage);
