/* What was growing in a search that was cut short. It compares early, middle and late states, so it
 * is a good guess and no verdict. A zeroed Growth is not known; its owner frees it. */
#pragma once

#include "explore/engine_choice.h"
#include "explore/search/space.h"

typedef struct {
    bool is_known;
    Text lines;        /* one for each thing that grows */
    bool leaves_calls; /* one of them is the calls that transactions leave behind */
    size_t all_states; /* on the machine, if a probe saw them all */
    size_t most_threads;
    bool was_on_machine; /* the search itself */
} Growth;

/* Whether growing could have caused that stop. */
bool is_outgrown(StopReason stop);
/* It is known if the space is on the machine and has some size. It heeds no budget. */
Growth growth_of(Program *program, const Space *space);
/* By a short search of its own. */
Growth probe_growth(Program *program, RuleOptions options);
/* Adds lines, the last with the options that might help. None if it is not known. */
void tell_growth(Text *out, const Growth *growth, const SearchOptions *options, StopReason stop,
                 bool of_claim);
void growth_free(Growth *growth);
