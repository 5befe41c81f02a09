/* The outcomes of the executions that end, gathered from the edges of a space. An Outcomes owns
 * its lists; their items belong to the engine's outputs. */
#pragma once

#include "explore/search/shape.h"

typedef struct {
    WordList
        items[ITEM_KINDS]; /* each kind in sorted order; the printed text is one item or none */
    Status status;
    uint32_t visit; /* of one execution that has this outcome */
} Outcome;

/* How the gathering first came to a state with some output behind it. */
typedef struct {
    uint32_t before, edge;
} Arrival;

typedef struct {
    VEC(Outcome) list; /* sorted */
    Ids publishable;   /* sorted */
    bool infinite;     /* a loop has output and can be left, so the list holds only the shortest */
    bool cut_short;    /* by the budget */
    VEC(Arrival) arrivals;
    Arena arena;
} Outcomes;

Outcomes gather_outcomes(const Space *space, const Shape *shape);
/* The same as if there were only some kinds of item, one bit for each. */
Outcomes gather_items(const Space *space, const Shape *shape, unsigned kinds);
/* The edges of an execution with this outcome. The caller frees them. */
Ids outcome_path(const Outcomes *outcomes, const Outcome *outcome);
void outcomes_free(Outcomes *outcomes);

/* The outcome of one execution, which showed these items. The arena owns its lists. */
Outcome outcome_of(Outputs *outputs, Arena *arena, WordList items, Status status);
/* The same outcome, with its items in other outputs. */
Outcome outcome_copy(Outputs *to, Arena *arena, const Outputs *from, const Outcome *outcome);
/* Also for outcomes of different engines. */
int outcome_compare(const Outputs *outputs_a, const Outcome *a, const Outputs *outputs_b,
                    const Outcome *b);
/* An indented line for each, unless there are infinitely many, and one if `endless`. */
void outcomes_print(Text *out, const Outputs *outputs, const Outcomes *outcomes, bool endless);
/* One line: the publications, and then whatever else there is. */
void outcome_print(Text *out, const Outputs *outputs, const Outcome *outcome);
