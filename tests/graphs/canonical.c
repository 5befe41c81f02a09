/* The canonical form, against trying every renumbering. */
#include "tests/harness.h"

#include "graphs/canonical.h"
#include "support/random.h"

enum { MOST = 64 };

typedef struct {
    size_t count;
    bool edge[MOST][MOST];
    unsigned label[MOST], name[MOST]; /* name 0 is none */
} Plain;

static Text form_of(const Plain *g, const size_t *place) {
    Drawing drawing = {0};
    size_t number[MOST];
    for (size_t i = 0; i < g->count; i++) {
        size_t v = place ? place[i] : i;
        Text label = {0};
        text_format(&label, "%u", g->label[v]);
        if (g->name[v] != 0)
            draw_mention(&drawing, g->name[v]);
        number[v] = draw_node(&drawing, (DrawnNode){0}, &label);
    }
    for (size_t a = 0; a < g->count; a++)
        for (size_t b = 0; b < g->count; b++)
            if (g->edge[a][b])
                draw_edge(&drawing, (DrawnEdge){number[a], number[b]}, NULL);
    Text form = {0};
    ck_assert(canonical_form(&drawing, &(Budget){0}, &form));
    drawing_free(&drawing);
    return form;
}

static bool same_form(const Plain *a, const Plain *b, Random *random) {
    size_t place[MOST] = {0};
    for (size_t i = 0; i < b->count; i++) {
        size_t j = random_below(random, i + 1);
        place[i] = place[j];
        place[j] = i;
    }
    Text x = form_of(a, NULL), y = form_of(b, place);
    bool equal = chars_equal(text_chars(&x), text_chars(&y));
    text_free(&x);
    text_free(&y);
    return equal;
}

static bool extends(const Plain *a, const Plain *b, size_t *map, size_t v) {
    for (size_t w = 0; v < a->count && w < b->count; w++) {
        bool fits = a->label[v] == b->label[w] && !a->name[v] == !b->name[w];
        for (size_t u = 0; u < v; u++)
            fits = fits && map[u] != w && a->edge[u][v] == b->edge[map[u]][w] &&
                   a->edge[v][u] == b->edge[w][map[u]] &&
                   (a->name[u] == a->name[v]) == (b->name[map[u]] == b->name[w]);
        map[v] = w;
        if (fits && extends(a, b, map, v + 1))
            return true;
    }
    return v == a->count;
}

/* Unions of permutations are regular, so refinement alone tells none of their vertices apart. */
static Plain random_graph(Random *random, size_t count, size_t degree, bool named) {
    Plain g = {count};
    for (size_t d = 0; d < degree; d++) {
        size_t to[MOST] = {0};
        for (size_t i = 0; i < count; i++) {
            size_t j = random_below(random, i + 1);
            to[i] = to[j];
            to[j] = i;
        }
        for (size_t i = 0; i < count; i++)
            g.edge[i][to[i]] = i != to[i];
    }
    for (size_t i = 0; named && i < count; i++)
        g.name[i] = random_below(random, 3);
    return g;
}

TEST(forms_are_equal_exactly_for_isomorphic_drawings) {
    Random random = {.seed = setting("SEED", 1)};
    size_t alike = 0, rounds = setting("PROGRAMS", 1000), map[MOST];
    for (size_t i = 0; i < rounds; i++) {
        size_t count = 3 + i % 6, degree = 1 + i % 5 / 3;
        Plain a = random_graph(&random, count, degree, i % 7 == 0),
              b = random_graph(&random, count, degree, i % 7 == 0);
        bool isomorphic = extends(&a, &b, map, 0);
        ck_assert(same_form(&a, &a, &random));
        ck_assert(same_form(&a, &b, &random) == isomorphic);
        alike += isomorphic;
    }
    ck_assert(alike > rounds / 20 && alike < rounds / 2);
}

static Plain cycles(const size_t *lengths) {
    Plain g = {0};
    for (; *lengths != 0; g.count += *lengths++)
        for (size_t i = 0; i < *lengths; i++)
            g.edge[g.count + i][g.count + (i + 1) % *lengths] = true;
    return g;
}

TEST(many_twins_are_no_trouble) {
    Random random = {0};
    Plain a = cycles((size_t[]){3, 3, 3, 3, 3, 3, 6, 6, 6, 6, 2, 2, 2, 2, 2, 2, 0}),
          b = cycles((size_t[]){3, 3, 3, 3, 6, 6, 6, 6, 6, 2, 2, 2, 2, 2, 2, 0}), loose = {MOST};
    ck_assert(same_form(&a, &a, &random) && !same_form(&a, &b, &random));
    ck_assert(same_form(&loose, &loose, &random));
}

TEST(a_stopped_budget_gives_no_form) {
    Drawing drawing = {0};
    Text form = {0};
    draw_node(&drawing, (DrawnNode){0}, NULL);
    draw_node(&drawing, (DrawnNode){0}, NULL);
    ck_assert(!canonical_form(&drawing, &(Budget){.stop = STOP_TIMEOUT}, &form));
    drawing_free(&drawing);
    text_free(&form);
}
