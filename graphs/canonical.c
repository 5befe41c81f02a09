/* Individualisation and refinement. Vertices are coloured by their labels and then by their
 * neighbours' colours. Where some still look alike, each is singled out in turn. Every way of doing
 * so ends in an order of the vertices, and the form is the least of the graphs written in those
 * orders. Colours are hashes, but they only choose orders: the form itself holds the whole graph.
 */
#include "graphs/canonical.h"

#include "support/hash.h"

#include <string.h>

typedef enum { ARC_INSIDE = EDGE_STYLES, ARC_MENTION } ArcKind;

typedef struct {
    uint32_t from, to, label;
} Arc;

/* One choice of a vertex to single out. */
typedef struct {
    uint64_t *colours;
    Ids cell;    /* the vertices to choose from */
    size_t next; /* the one before this is the present choice */
    Ids orbits;  /* union-find, under the symmetries found that keep the earlier choices fixed */
} Level;

typedef struct {
    Text form;
    Ids order, choices;
} Leaf;

typedef struct {
    Texts texts;
    Ids labels; /* by vertex: the nodes, the boxes, the names */
    VEC(Arc) arcs;
    VEC(uint64_t) hashes; /* by text */
    VEC(Level) levels;
    VEC(uint64_t) least_sums; /* by depth */
    Leaf first, best;
} Canon;

static uint32_t label_of(Canon *c, unsigned kind, unsigned tone, Chars text) {
    Text label = {0};
    text_add_byte(&label, (char)('A' + kind));
    text_add_byte(&label, (char)('A' + tone));
    text_add_chars(&label, text);
    uint32_t number = texts_intern(&c->texts, text_chars(&label));
    while (c->hashes.count <= number)
        VEC_PUSH(&c->hashes, hash_bytes(label.items, label.count));
    text_free(&label);
    return number;
}

static void add_vertex(Canon *c, uint32_t label, uint32_t box, uint32_t before_boxes) {
    if (box != NO_BOX)
        VEC_PUSH(&c->arcs, (Arc){(uint32_t)c->labels.count, before_boxes + box,
                                 label_of(c, ARC_INSIDE, 0, chars_of(""))});
    VEC_PUSH(&c->labels, label);
}

static void read_drawing(Canon *c, const Drawing *d) {
    uint32_t before_boxes = (uint32_t)d->nodes.count - 1,
             names = (uint32_t)(d->nodes.count + d->boxes.count);
    for (size_t i = 0; i < d->nodes.count; i++) {
        DrawnNode node = d->nodes.items[i];
        add_vertex(c, label_of(c, node.style, node.tone, drawing_text(d, node.label)), node.box,
                   before_boxes);
    }
    for (size_t i = 0; i < d->boxes.count; i++) {
        DrawnBox box = d->boxes.items[i];
        add_vertex(c, label_of(c, NODE_STYLES, box.tone, drawing_text(d, box.label)), box.box,
                   before_boxes);
    }
    for (size_t i = 0; i < d->names.keys.count; i++)
        add_vertex(c, label_of(c, NODE_STYLES + 1, 0, chars_of("")), NO_BOX, 0);
    for (size_t i = 0; i < d->edges.count; i++) {
        DrawnEdge e = d->edges.items[i];
        if (e.style != EDGE_UNSEEN && e.style != EDGE_BOXES)
            VEC_PUSH(&c->arcs,
                     (Arc){e.from, e.to, label_of(c, e.style, 0, drawing_text(d, e.label))});
        else if (e.style == EDGE_BOXES)
            VEC_PUSH(&c->arcs, (Arc){before_boxes + d->nodes.items[e.from].box,
                                     before_boxes + d->nodes.items[e.to].box,
                                     label_of(c, e.style, 0, drawing_text(d, e.label))});
    }
    for (size_t i = 0; i < d->mentions.count; i++) {
        Mention m = d->mentions.items[i];
        Chars place = {(const char *)&m.place, sizeof m.place};
        VEC_PUSH(&c->arcs, (Arc){m.by_box ? before_boxes + m.part : m.part, names + m.name,
                                 label_of(c, ARC_MENTION, 0, place)});
    }
}

/* Until a round tells no more vertices apart. */
static void refine(const Canon *c, uint64_t *colours) {
    size_t count = c->labels.count;
    uint64_t *around = NEW(uint64_t, count);
    for (size_t before = 0, classes = 1; classes > before && classes < count;) {
        for (size_t i = 0; i < c->arcs.count; i++) {
            Arc arc = c->arcs.items[i];
            around[arc.from] += hash_mix(hash_mix(c->hashes.items[arc.label], 1), colours[arc.to]);
            around[arc.to] += hash_mix(hash_mix(c->hashes.items[arc.label], 2), colours[arc.from]);
        }
        Keys seen = {0};
        for (size_t v = 0; v < count; v++) {
            colours[v] = hash_mix(hash_mix(colours[v], 0), around[v]);
            around[v] = 0;
            keys_intern(&seen, colours[v]);
        }
        before = classes;
        classes = seen.keys.count;
        keys_free(&seen);
    }
    free(around);
}

static int by_colour(const void *left, const void *right, void *context) {
    const uint32_t *a = left, *b = right;
    const uint64_t *colours = context;
    return colours[*a] != colours[*b] ? ORDER(colours[*a], colours[*b]) : ORDER(*a, *b);
}

static Ids in_order(const Canon *c, uint64_t *colours) {
    Ids order = {0};
    for (uint32_t v = 0; v < c->labels.count; v++)
        VEC_PUSH(&order, v);
    if (order.count > 1)
        qsort_r(order.items, order.count, sizeof *order.items, by_colour, colours);
    return order;
}

/* The vertices of the least colour that several have. */
static Ids first_cell(const Ids *order, const uint64_t *colours) {
    Ids cell = {0};
    size_t start = 0;
    while (start + 1 < order->count &&
           colours[order->items[start]] != colours[order->items[start + 1]])
        start++;
    for (size_t i = start; start + 1 < order->count && i < order->count &&
                           colours[order->items[i]] == colours[order->items[start]];
         i++)
        VEC_PUSH(&cell, order->items[i]);
    return cell;
}

static int by_ends(const void *left, const void *right, void *context) {
    const Arc *a = left, *b = right;
    if (a->from != b->from || a->to != b->to)
        return ORDER(key_pair(a->from, a->to), key_pair(b->from, b->to));
    Chars x = texts_get(context, a->label), y = texts_get(context, b->label);
    return x.length != y.length ? ORDER(x.length, y.length) : memcmp(x.bytes, y.bytes, x.length);
}

/* Seven bits to a byte. */
static void add_number(Text *out, size_t number) {
    for (; number >= 128; number /= 128)
        text_add_byte(out, (char)(number % 128 + 128));
    text_add_byte(out, (char)number);
}

static void add_counted(Text *out, Chars text) {
    add_number(out, text.length);
    text_add_chars(out, text);
}

static Text written_in(Canon *c, const Ids *order) {
    Text form = {0};
    uint32_t *place = NEW(uint32_t, order->count);
    Arc *arcs = NEW(Arc, c->arcs.count);
    add_number(&form, order->count);
    for (uint32_t i = 0; i < order->count; i++) {
        place[order->items[i]] = i;
        add_counted(&form, texts_get(&c->texts, c->labels.items[order->items[i]]));
    }
    for (size_t i = 0; i < c->arcs.count; i++) {
        Arc arc = c->arcs.items[i];
        arcs[i] = (Arc){place[arc.from], place[arc.to], arc.label};
    }
    qsort_r(arcs, c->arcs.count, sizeof *arcs, by_ends, &c->texts);
    for (size_t i = 0; i < c->arcs.count; i++) {
        add_number(&form, arcs[i].from);
        add_number(&form, arcs[i].to);
        add_counted(&form, texts_get(&c->texts, arcs[i].label));
    }
    free(place);
    free(arcs);
    return form;
}

/* The least vertex of its orbit. */
static uint32_t orbit_of(Level *level, uint32_t v) {
    while (*ids_at(&level->orbits, v) != 0)
        v = level->orbits.items[v] - 1;
    return v;
}

static void pop_level(Canon *c) {
    Level level = VEC_POP(&c->levels);
    free(level.colours);
    VEC_FREE(&level.cell);
    VEC_FREE(&level.orbits);
}

/* Two orders that give one form are a symmetry. It maps what has been searched onto what is left
 * below the place where their choices part, so the search goes back to there. */
static void use_symmetry(Canon *c, const Leaf *old, const Leaf *leaf) {
    size_t shared = 0;
    while (old->choices.items[shared] == leaf->choices.items[shared])
        shared++;
    while (c->levels.count > shared + 1)
        pop_level(c);
    for (size_t i = 0; i < leaf->order.count; i++) {
        for (size_t depth = 0; old->order.items[i] != leaf->order.items[i] && depth <= shared;
             depth++) {
            Level *level = &c->levels.items[depth];
            uint32_t a = orbit_of(level, old->order.items[i]),
                     b = orbit_of(level, leaf->order.items[i]);
            if (a != b)
                level->orbits.items[MAX(a, b)] = MIN(a, b) + 1;
        }
    }
}

static int compare_forms(const Text *a, const Text *b) {
    return a->count != b->count ? ORDER(a->count, b->count) : memcmp(a->items, b->items, a->count);
}

static void leaf_free(Leaf *leaf) {
    text_free(&leaf->form);
    VEC_FREE(&leaf->order);
    VEC_FREE(&leaf->choices);
}

static const Leaf *least_leaf(const Canon *c) {
    return c->best.form.count > 0 ? &c->best : &c->first;
}

/* Takes the order over. */
static void reach_leaf(Canon *c, Ids order) {
    Leaf leaf = {written_in(c, &order), order, {0}};
    for (size_t i = 0; i < c->levels.count; i++)
        VEC_PUSH(&leaf.choices, c->levels.items[i].cell.items[c->levels.items[i].next - 1]);
    if (c->first.form.count == 0) {
        c->first = leaf;
        return;
    }
    int to_least = compare_forms(&leaf.form, &least_leaf(c)->form);
    if (to_least < 0) {
        leaf_free(&c->best);
        c->best = leaf;
        return;
    }
    if (compare_forms(&leaf.form, &c->first.form) == 0)
        use_symmetry(c, &c->first, &leaf);
    else if (to_least == 0)
        use_symmetry(c, &c->best, &leaf);
    leaf_free(&leaf);
}

/* Only the ways whose colours have the least sums, depth by depth, are followed to their ends. */
static bool is_in_the_lead(Canon *c, const uint64_t *colours) {
    size_t depth = c->levels.count;
    uint64_t sum = 0;
    for (size_t v = 0; v < c->labels.count; v++)
        sum += colours[v];
    if (depth < c->least_sums.count && sum >= c->least_sums.items[depth])
        return sum == c->least_sums.items[depth];
    c->least_sums.count = depth;
    VEC_PUSH(&c->least_sums, sum);
    leaf_free(&c->first);
    leaf_free(&c->best);
    return true;
}

/* Takes the colours over. */
static void descend(Canon *c, uint64_t *colours) {
    refine(c, colours);
    if (!is_in_the_lead(c, colours)) {
        free(colours);
        return;
    }
    Ids order = in_order(c, colours), cell = first_cell(&order, colours);
    if (cell.count > 0) {
        VEC_PUSH(&c->levels, (Level){.colours = colours, .cell = cell});
        VEC_FREE(&order);
    } else {
        reach_leaf(c, order);
        free(colours);
    }
}

static void choose_next(Canon *c) {
    Level *level = &VEC_LAST(&c->levels);
    if (level->next == level->cell.count) {
        pop_level(c);
        return;
    }
    uint32_t v = level->cell.items[level->next++];
    if (orbit_of(level, v) != v)
        return;
    uint64_t *colours = NEW(uint64_t, c->labels.count);
    memory_copy(colours, level->colours, c->labels.count, sizeof *colours);
    colours[v] = hash_mix(colours[v], c->levels.count);
    descend(c, colours);
}

bool canonical_form(const Drawing *drawing, const Budget *budget, Text *out) {
    Canon c = {0};
    read_drawing(&c, drawing);
    uint64_t *colours = NEW(uint64_t, c.labels.count);
    for (size_t v = 0; v < c.labels.count; v++)
        colours[v] = c.hashes.items[c.labels.items[v]];
    descend(&c, colours);
    while (c.levels.count > 0 && !budget_stopped(budget))
        choose_next(&c);
    bool finished = c.levels.count == 0;
    add_counted(out, drawing_text(drawing, drawing->caption));
    text_add_chars(out, (Chars){least_leaf(&c)->form.items, least_leaf(&c)->form.count});
    while (c.levels.count > 0)
        pop_level(&c);
    VEC_FREE(&c.levels);
    VEC_FREE(&c.least_sums);
    leaf_free(&c.first);
    leaf_free(&c.best);
    texts_free(&c.texts);
    VEC_FREE(&c.labels);
    VEC_FREE(&c.arcs);
    VEC_FREE(&c.hashes);
    return finished;
}
