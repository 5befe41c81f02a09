#include "graphs/order.h"

static void draw_real(Drawing *drawing, Order order, size_t y, Bits implied) {
    FOR_BITS (z, order.real[y])
        bits_add_all(implied, order.real[z]);
    FOR_BITS (x, order.real[y])
        if (!bits_has(implied, x))
            draw_edge(drawing, (DrawnEdge){(uint32_t)x, (uint32_t)y, .style = EDGE_SOLID}, NULL);
}

/* On a cycle every edge is implied by the others, so they cannot all go. There x ⤳ y gives way only
 * to a path through z that has a real edge, or to one whose z is on no cycle with either. */
static bool is_implied(Order order, size_t x, size_t y) {
    FOR_BITS (z, order.virtual[y]) {
        if (z == x || z == y || !bits_has(order.virtual[z], x))
            continue;
        if (bits_has(order.real[z], x) || bits_has(order.real[y], z) ||
            (!bits_has(order.virtual[x], z) && !bits_has(order.virtual[z], y)))
            return true;
    }
    return false;
}

static void draw_virtual(Drawing *drawing, Order order, size_t y) {
    FOR_BITS (x, order.virtual[y])
        if (x != y && !bits_has(order.real[y], x) && !is_implied(order, x, y))
            draw_edge(drawing, (DrawnEdge){(uint32_t)x, (uint32_t)y, .style = EDGE_DOTTED}, NULL);
}

void draw_order(Drawing *drawing, Order order, const Budget *budget) {
    Arena arena = {0};
    for (size_t y = 0; y < order.count && !budget_stopped(budget); y++) {
        draw_real(drawing, order, y, bits_new(&arena, order.count));
        draw_virtual(drawing, order, y);
    }
    arena_free(&arena);
}
