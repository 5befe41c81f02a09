#include "graphs/lane_layout.h"

enum { NARROWEST = 70, PADDING = 16, INSET = 6, CLEARANCE = 14, TRACK = 8, APART = 3 };

/* To the right of a lane. */
typedef struct {
    int32_t left, width; /* of the lane */
    int32_t pitch;
    VEC(int32_t) tracks; /* how far down each is taken */
} Column;

typedef struct {
    Drawing *drawing;
    const LaneLayout *layout;
    Column *columns;
    int32_t nesting; /* the room that boxes need on each side of a lane */
} Laying;

static int32_t depth_of(const Drawing *drawing, uint32_t box) {
    int32_t depth = 0;
    for (; box != NO_BOX; box = drawing_box(drawing, box)->box)
        depth++;
    return depth;
}

static void measure_lanes(Laying *l) {
    const Drawing *d = l->drawing;
    for (size_t i = 0; i < d->nodes.count + d->boxes.count; i++) {
        bool is_node = i < d->nodes.count;
        uint32_t box = is_node ? NO_BOX : (uint32_t)(i - d->nodes.count) + 1,
                 lane =
                     is_node ? l->layout->lane_of_node.items[i] : l->layout->lane_of_box.items[box];
        int32_t width =
            label_size(d, is_node ? d->nodes.items[i].label : drawing_box(d, box)->label).x;
        if (!is_node || d->nodes.items[i].style == NODE_NOTE) /* their type is smaller */
            width = width * 5 / 6 - PADDING / 2;
        if (lane != EVERY_LANE)
            l->columns[lane].width = MAX(l->columns[lane].width, MAX(width + PADDING, NARROWEST));
        l->nesting = MAX(l->nesting, INSET * depth_of(d, box));
    }
}

/* That beside the lane of its head, on the side of its tail. */
static uint32_t gutter_of(const Laying *l, const DrawnEdge *arrow) {
    uint32_t tail = l->layout->lane_of_node.items[arrow->from],
             head = l->layout->lane_of_node.items[arrow->to];
    return tail < head ? head - 1 : head;
}

static int32_t middle_y(const Drawing *d, uint32_t node) {
    return (d->nodes.items[node].area.top + d->nodes.items[node].area.bottom) / 2;
}

static int by_top(const void *left, const void *right) {
    const DrawnEdge *a = left, *b = right;
    int order = ORDER(MIN(a->start.y, a->end.y), MIN(b->start.y, b->end.y));
    return order != 0 ? order : ORDER(key_pair(a->to, a->from), key_pair(b->to, b->from));
}

/* Leaves in each arrow's `track` its number in the gutter. */
static void choose_tracks(const Laying *l) {
    Drawing *d = l->drawing;
    size_t count = d->edges.count - l->layout->first_arrow;
    DrawnEdge *arrows = count > 0 ? d->edges.items + l->layout->first_arrow : NULL;
    for (size_t i = 0; i < count; i++) {
        arrows[i].start.y =
            middle_y(d, arrows[i].from) + (arrows[i].style == EDGE_FAULTY ? 2 * APART : APART - 1);
        arrows[i].end.y = middle_y(d, arrows[i].to) - APART;
    }
    if (count > 1)
        qsort(arrows, count, sizeof *arrows, by_top);
    for (size_t i = 0; i < count; i++) {
        DrawnEdge *arrow = &arrows[i];
        Column *column = &l->columns[gutter_of(l, arrow)];
        size_t track = 0;
        while (track < column->tracks.count &&
               column->tracks.items[track] >= MIN(arrow->start.y, arrow->end.y))
            track++;
        if (track == column->tracks.count)
            VEC_PUSH(&column->tracks, 0);
        column->tracks.items[track] = MAX(arrow->start.y, arrow->end.y);
        column->pitch = MAX(column->pitch, TRACK + label_size(d, arrow->label).x);
        arrow->track = (int32_t)track;
    }
}

static void place_columns(const Laying *l) {
    int32_t x = l->nesting + INSET;
    for (Column *c = l->columns; c < l->columns + l->layout->lanes; c++) {
        c->left = x;
        x += c->width + 2 * (l->nesting + CLEARANCE) + (int32_t)c->tracks.count * c->pitch -
             (c->tracks.count > 0 ? TRACK : CLEARANCE);
    }
}

static void span(const Laying *l, Area *area, uint32_t lane, int32_t margin) {
    const Column *first = &l->columns[lane == EVERY_LANE ? 0 : lane],
                 *last = &l->columns[lane == EVERY_LANE ? l->layout->lanes - 1 : lane];
    area->left = first->left - margin;
    area->right = last->left + last->width + margin;
}

static void place_parts(const Laying *l) {
    Drawing *d = l->drawing;
    for (size_t i = 0; i < d->nodes.count; i++) {
        DrawnNode *node = &d->nodes.items[i];
        span(l, &node->area, l->layout->lane_of_node.items[i], 0);
        if (l->layout->lane_of_node.items[i] == EVERY_LANE)
            node->area.right =
                MAX(node->area.right, node->area.left + label_size(d, node->label).x + PADDING);
    }
    for (uint32_t box = 1; box <= d->boxes.count; box++) {
        uint32_t lane = l->layout->lane_of_box.items[box];
        span(l, &drawing_box(d, box)->area, lane,
             l->nesting + INSET - (lane == EVERY_LANE ? 0 : INSET * depth_of(d, box)));
    }
}

static void route_edges(const Laying *l) {
    Drawing *d = l->drawing;
    for (size_t i = 0; i < d->edges.count; i++) {
        DrawnEdge *e = &d->edges.items[i];
        Area tail = d->nodes.items[e->from].area, head = d->nodes.items[e->to].area;
        if (i < l->layout->first_arrow) {
            e->track = (tail.left + tail.right) / 2;
            e->start = (Point){e->track, tail.bottom};
            e->end = (Point){e->track, head.top};
            continue;
        }
        const Column *c = &l->columns[gutter_of(l, e)];
        e->track = c->left + c->width + l->nesting + CLEARANCE + e->track * c->pitch;
        e->start.x = e->track > tail.right ? tail.right : tail.left;
        e->end.x = e->track > head.right ? head.right : head.left;
    }
}

void lay_out_lanes(Drawing *drawing, const LaneLayout *layout) {
    Laying l = {drawing, layout, NEW(Column, layout->lanes), 0};
    drawing->placed = true;
    measure_lanes(&l);
    choose_tracks(&l);
    place_columns(&l);
    place_parts(&l);
    route_edges(&l);
    for (size_t i = 0; i < layout->lanes; i++)
        VEC_FREE(&l.columns[i].tracks);
    free(l.columns);
}
