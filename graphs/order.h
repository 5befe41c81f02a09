/* Which edges of an event graph are drawn: those that no others imply. The caller owns the lists.
 */
#pragma once

#include "graphs/drawing.h"
#include "support/bits.h"
#include "support/budget.h"

/* Two transitive relations on a drawing's first `count` nodes, each giving the nodes before a node.
 * The caller owns them. `real` has no cycle; `virtual` holds it, and may have some. */
typedef struct {
    size_t count;
    const Bits *real, *virtual;
} Order;

/* Solid edges for `real`, and dotted ones for the rest of `virtual`. Which are left out does not
 * depend on how the nodes are numbered. */
void draw_order(Drawing *drawing, Order order, const Budget *budget);
