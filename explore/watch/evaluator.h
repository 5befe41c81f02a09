/* Evaluates queries at one instant, on a token machine of its own. An Evaluator borrows the
 * program, which must have all its queries by then, and owns the rest. */
#pragma once

#include "explore/watch/watch.h"
#include "semantics/machine/machine.h"
#include "semantics/syntax/query.h"

/* A call that looked at a resource. */
typedef struct {
    Value callee, argument; /* the latter is its first, or STOP */
    Value response;         /* STOP if it halted or would block */
} Glance;

/* Its lists are the evaluator's, and good until its next use. */
typedef struct {
    const Value *values;
    size_t count;
    const Glance *glances;
    size_t glance_count;
    Value error;           /* the first, or STOP */
    const Origin *refused; /* a call that does more than to look; or NULL */
    bool endless;          /* it was cut off */
} Appraisal;

typedef struct {
    Machine *m;
    size_t foreign_names; /* the resources that it makes have later ones */
    Values values;
    VEC(Glance) glances;
    Ids consulted; /* the resources that the last appraisal depends on, in order */
} Evaluator;

Evaluator evaluator_new(Program *program);
void evaluator_free(Evaluator *evaluator);

/* `bound` has a value for each of `levels`, among which are the query's. */
Appraisal evaluate(Evaluator *evaluator, const Query *query, WordList levels, const Value *bound,
                   const Sight *sight);

static inline bool is_true(Appraisal a) {
    return a.count == 1 && same(a.values[0], TRUE_VALUE) && is_stop(a.error) && !a.refused &&
           !a.endless;
}
/* Reports an error if the query is at fault, and returns whether it did. */
bool refuse_query(Program *program, const Query *query, Appraisal appraisal);
