/* What a host holds of a compiled program. It never changes but for its spare runs, and each run
 * or search has a heap of its own. An ora_program owns all its parts. */
#pragma once

#include "api/options/options.h"
#include "api/ora.h"
#include "semantics/machine/dag.h"

#define ALLOWS(option) (1ULL << OPTION_##option)
#define COMPILING_OPTIONS                                                                          \
    (ALLOWS(DEFINE) | ALLOWS(DIALECT) | ALLOWS(RULES) | ALLOWS(REPAIR) | ALLOWS(SEED) |            \
     ALLOWS(JOBS))

struct ora_program {
    Arena arena;
    const char *name;
    const ora_site *sites;
    const char *const *words; /* of the options */
    Options options;
    Budget budget;
    Program *compiled;
    Dag *dag;
    Texts definitions; /* their names, numbered as the entry wants them */

    pthread_mutex_t lock;
    ora_run *spare;
};

/* The same text compiled afresh, for a search. It has a goal unless that failed, and the caller
 * frees it. */
Program *compile_again(const ora_program *program, const Options *options, Budget *budget);
/* Empties the text into a string for the host to free. */
char *text_for_host(Text *text);
/* Frees a list of spare runs. */
void spare_runs_free(ora_run *first);
