/* The least of a configuration that later steps can observe, in one canonical form. A Forgetter
 * borrows its reducer, and owns the environments that it has numbered. */
#pragma once

#include "explore/engine.h"
#include "explore/reduce/reducer.h"

typedef VEC(Event) EventList;

typedef struct {
    Reducer *reducer;
    Table table;
    EventList events;
    Words environments; /* sorted lists of events */
    EventList kept;     /* working space */
    Ids numbers;
} Forgetter;

StateKey forget(Forgetter *forgetter, Configuration configuration);
/* The events live in the rules' scratch arena. */
Configuration recall(Forgetter *forgetter, StateKey key);
void forgetter_free(Forgetter *forgetter);
