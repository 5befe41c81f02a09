#include "graphs/placing.h"

#include <stdlib.h>

enum { ARROW = 7, CORNER = 6, MARGIN = 12 };

void add_point(Text *out, Point point) { text_format(out, "%d,%d", point.x, -point.y); }

void add_area(Text *out, Area area) {
    text_format(out, "%d,%d,%d,%d", area.left, -area.bottom, area.right, -area.top);
}

/* The point that lies this far from `a` towards `b`, on a line that is level or upright. */
static Point towards(Point a, Point b, int32_t distance) {
    distance = MIN(distance, abs(b.x - a.x) + abs(b.y - a.y));
    return (Point){a.x + distance * ORDER(b.x, a.x), a.y + distance * ORDER(b.y, a.y)};
}

static void add_curve(Text *out, Point control, Point end) {
    const Point points[] = {control, control, end};
    for (size_t i = 0; i < COUNT(points); i++) {
        text_add(out, " ");
        add_point(out, points[i]);
    }
}

void add_route(Text *out, const DrawnEdge *edge, bool has_arrow) {
    bool is_straight = edge->start.x == edge->track && edge->end.x == edge->track;
    Point way[] = {
        edge->start, {edge->track, edge->start.y}, {edge->track, edge->end.y}, edge->end};
    Point end = towards(edge->end, way[is_straight ? 0 : 2], has_arrow ? ARROW : 0);
    if (has_arrow) {
        text_add(out, "e,");
        add_point(out, edge->end);
        text_add(out, " ");
    }
    add_point(out, edge->start);
    for (size_t i = 1; i <= 2 && !is_straight; i++) {
        Point before = towards(way[i], way[i - 1], CORNER);
        add_curve(out, before, before);
        add_curve(out, way[i], towards(way[i], way[i + 1], CORNER));
    }
    add_curve(out, end, end);
}

static Area around(Area a, Area b) {
    return (Area){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                  MAX(a.bottom, b.bottom)};
}

Area drawing_area(const Drawing *drawing) {
    Area all = {0};
    for (size_t i = 0; i < drawing->nodes.count; i++)
        all = around(all, drawing->nodes.items[i].area);
    for (size_t i = 0; i < drawing->boxes.count; i++)
        all = around(all, drawing->boxes.items[i].area);
    for (const DrawnEdge *e = drawing->edges.items; e < drawing->edges.items + drawing->edges.count;
         e++)
        all = around(all,
                     (Area){e->track, 0, e->track + MARGIN + label_size(drawing, e->label).x, 0});
    return all;
}
