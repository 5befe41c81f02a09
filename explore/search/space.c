#include "explore/search/space.h"

uint32_t space_add_state(Space *space, StateKey key) {
    space->can_restart = false;
    return keys_intern(&space->states, key);
}

StopReason space_incomplete(const Space *space) {
    if (!space_exhausted(space))
        return budget_stopped(space->engine->budget) ? budget_stopped(space->engine->budget)
                                                     : STOP_EARLY;
    return space->engine->doubt;
}

Status space_status(const Space *space, uint32_t state) {
    size_t low = 0, high = space->endings.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (space->endings.items[middle].state == state)
            return space->endings.items[middle].status;
        if (space->endings.items[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    return STATUS_RUNNING;
}
