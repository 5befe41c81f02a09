/* Z3. A query is SMT-LIB text, so the file that is written out is exactly what was asked. A Solver
 * owns its context, its last model and its message, and borrows the budget and the folder's name.
 */
#pragma once

#include "support/budget.h"
#include "support/text.h"

typedef struct {
    const char *folder; /* where to write each query, or NULL */
    unsigned effort;    /* Z3's rlimit for one query; 0 for the usual */
} SolverOptions;

typedef enum {
    SOLVER_UNSAT,
    SOLVER_SAT,
    SOLVER_GAVE_UP, /* at its limit, or because the budget stopped */
    SOLVER_FAILED,  /* or the query could not be written out */
} SolverAnswer;

typedef struct Solver Solver;

Solver *solver_new(Budget *budget, SolverOptions options);
void solver_free(Solver *solver);

/* Makes the next query independent of the earlier ones, and of the names that they declared. A
 * query that Z3 gave up on may fare better under another seed. */
void solver_restart(Solver *solver, unsigned seed);

/* `query` has declarations and assertions. `name` goes into its file's name. */
SolverAnswer solver_check(Solver *solver, const char *name, const char *query);
/* An integer constant in the model of the last query. False if it does not fit. */
bool solver_integer(Solver *solver, const char *constant, int64_t *out);
/* Why the last query gave up or failed. */
const char *solver_message(Solver *solver);

/* Of the library in use. */
void solver_version(Text *out);
