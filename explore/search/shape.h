/* The cycles of a space, and which of its states can reach an ending. A Shape owns its lists. */
#pragma once

#include "explore/search/space.h"

typedef struct {
    Components components;
    bool *cyclic, *can_finish; /* by component */
    bool endless;
} Shape;

Shape space_shape(const Space *space);
void shape_free(Shape *shape);
static inline bool state_can_finish(const Shape *shape, uint32_t state) {
    return state < shape->components.of_node.count &&
           shape->can_finish[shape->components.of_node.items[state]];
}

/* For two expanded states. */
static inline bool same_component(const Shape *shape, uint32_t a, uint32_t b) {
    return shape->components.of_node.items[a] == shape->components.of_node.items[b];
}
