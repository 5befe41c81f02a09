/* Paths through a space, as lists of edges that the caller frees. */
#pragma once

#include "explore/search/space.h"

/* Owns its lists until reach_free. */
typedef struct {
    Ids order;   /* the states reached, nearest first */
    Ids edge_to; /* by state: the edge that first reached it, plus one */
} Reached;

/* Breadth first from `start`, along the edges whose outputs are not `barred`. That has an entry for
 * each output, or is NULL. */
Reached reach_from(const Space *space, uint32_t start, const bool *barred);
void reach_free(Reached *reached);
/* Adds the edges from the start to a state that was reached. */
void add_path(const Space *space, const Reached *reached, uint32_t state, Ids *edges);
Ids shortest_path(const Space *space, uint32_t state);
uint32_t edge_source(const Space *space, uint32_t edge);

/* The outline of an execution that starts at the first state and takes these edges. */
Marks path_marks(const Space *space, const Ids *edges);

/* A way through a space, in more detail than its edges give. The caller frees it. */
typedef struct {
    Ids edges;
    Ids ordinals;  /* by place in that list: which passage it must take, plus one; 0 or none for any
                    */
    bool in_order; /* it must make its publications in this order: */
    Ids publications; /* those on the way to the first state, and then each edge's */
} Course;

void course_free(Course *course);
Marks course_marks(const Space *space, const Course *course);
