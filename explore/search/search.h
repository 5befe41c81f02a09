/* Breadth-first search, with an exact visited set. The caller frees the space. */
#pragma once

#include "explore/search/shape.h"

void space_start(Space *space, Engine *engine);
/* Expands the next state. False if there is none, or if the budget has stopped. */
bool space_advance(Space *space);
/* Expands as many states again as it has so far, so that looking the space over after each call
 * costs little in all. Returns whether there is more to do. */
bool space_double(Space *space);
void space_explore(Space *space, Engine *engine);
/* The same, but skipping edges where the outcomes do not need them. */
void space_explore_outcomes(Space *space, Engine *engine);
void space_free(Space *space);
