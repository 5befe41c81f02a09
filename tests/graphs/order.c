/* The edges that are drawn say all that the two relations say, and no solid one is spare. */
#include "tests/harness.h"

#include "graphs/order.h"
#include "support/random.h"

enum { NODES = 8 };

static void close_up(Bits *relation) {
    for (size_t z = 0; z < NODES; z++)
        for (size_t y = 0; y < NODES; y++)
            if (bits_has(relation[y], z))
                bits_add_all(relation[y], relation[z]);
}

/* Of the drawing's edges up to a style, but for one. */
static bool gives(const Drawing *d, EdgeStyle most, size_t without, const Bits *wanted,
                  Arena *arena) {
    Bits *got = relation_new(arena, NODES);
    for (size_t i = 0; i < d->edges.count; i++)
        if (i != without && d->edges.items[i].style <= most)
            bits_add(got[d->edges.items[i].to], d->edges.items[i].from);
    close_up(got);
    for (size_t y = 0; y < NODES; y++)
        if (got[y].words[0] != wanted[y].words[0])
            return false;
    return true;
}

TEST(only_implied_edges_are_left_out) {
    Random random = {.seed = 1};
    for (size_t round = 0; round < 500; round++) {
        Arena arena = {0};
        bool cycles = round % 2;
        Bits *real = relation_new(&arena, NODES), *virtual = relation_new(&arena, NODES);
        for (size_t i = 0; i < 12; i++) {
            size_t x = random_below(&random, NODES), y = random_below(&random, NODES);
            if (x < y && i % 2)
                bits_add(real[y], x);
            if (x < y || (cycles && x > y))
                bits_add(virtual[y], x);
        }
        close_up(real);
        close_up(virtual);
        Drawing d = {0};
        draw_order(&d, (Order){NODES, real, virtual}, &(Budget){0});
        ck_assert(gives(&d, EDGE_SOLID, SIZE_MAX, real, &arena));
        ck_assert(gives(&d, EDGE_DOTTED, SIZE_MAX, virtual, &arena));
        for (size_t i = 0; i < d.edges.count; i++) {
            EdgeStyle style = d.edges.items[i].style;
            if (style == EDGE_SOLID || !cycles)
                ck_assert(!gives(&d, style, i, style == EDGE_SOLID ? real : virtual, &arena));
        }
        drawing_free(&d);
        arena_free(&arena);
    }
}
