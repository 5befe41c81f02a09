/* Expands many states at once, on several threads if the engine has workers for them. Finding all
 * the successors first lets their places in the table be fetched ahead. A Batch belongs to its
 * space. */
#pragma once

#include "explore/search/space.h"

/* Expands up to `most` states of the queue. False if there was none, or the budget has stopped. */
bool expand_batch(Space *space, size_t most);
void batch_free(Batch *batch);
