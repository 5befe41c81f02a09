/* Prompt, for `ora run`: a deferred site that answers with the next line of standard input. A
 * Prompter borrows the invocation, and owns the rest. */
#pragma once

#include "api/sites.h"
#include "cli/invocation.h"

typedef struct Question Question;

typedef struct {
    Invocation *invocation;
    VEC(ora_site) sites;
    Question *first, *last;
    Text input; /* read, from `taken` on not yet given */
    size_t taken;
    bool ended;
    size_t answered;
} Prompter;

/* For each Prompt of the program that has no `--!` line. The prompter must not move. */
Hosting prompter_begin(Prompter *prompter, Invocation *invocation, const Program *program);
/* After the run has been ended. */
void prompter_free(Prompter *prompter);
